<?xml version="1.0" encoding="utf-8"?>
<!-- Letters are in half points, and lengths in twentieths of a point. The built-in names make Word treat these styles as its own. -->
<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
    <w:docDefaults>
        <w:rPrDefault>
            <w:rPr>
                <w:rFonts
                    w:ascii="Arial"
                    w:hAnsi="Arial"
                    w:eastAsia="Microsoft YaHei"
                    w:cs="Arial"
                /><w:color w:val="1C2530" /><w:sz w:val="20" />
            </w:rPr>
        </w:rPrDefault>
    </w:docDefaults>
    <w:style w:type="paragraph" w:default="1" w:styleId="Normal">
        <w:name w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:widowControl /><w:spacing
                w:before="100"
                w:after="0"
                w:line="270"
                w:lineRule="atLeast"
            />
        </w:pPr>
    </w:style>
    <w:style w:type="paragraph" w:styleId="Title">
        <w:name w:val="Title" /><w:basedOn w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:pBdr>
                <w:bottom w:val="single" w:sz="16" w:space="2" w:color="0072B2" />
            </w:pBdr><w:spacing w:before="1200" w:after="120" />
        </w:pPr>
        <w:rPr><w:b /><w:sz w:val="48" /></w:rPr>
    </w:style>
    <w:style w:type="paragraph" w:styleId="Subtitle">
        <w:name w:val="Subtitle" /><w:basedOn w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:spacing w:before="60" w:after="280" />
        </w:pPr>
        <w:rPr><w:color w:val="5B6673" /><w:sz w:val="28" /></w:rPr>
    </w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Byline">
        <w:name w:val="Byline" /><w:basedOn w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:spacing w:before="40" w:after="0" />
        </w:pPr>
        <w:rPr>
            <w:sz w:val="24" />
        </w:rPr>
    </w:style>
    <w:style w:type="paragraph" w:styleId="Heading1">
        <w:name w:val="heading 1" /><w:basedOn w:val="Normal" /><w:next w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:keepNext /><w:pBdr>
                <w:bottom w:val="single" w:sz="10" w:space="2" w:color="0072B2" />
            </w:pBdr><w:spacing
                w:before="360"
                w:after="0"
                w:line="398"
                w:lineRule="atLeast"
            /><w:outlineLvl w:val="0" />
        </w:pPr>
        <w:rPr><w:b /><w:sz w:val="28" /></w:rPr>
    </w:style>
    <w:style w:type="paragraph" w:styleId="Heading2">
        <w:name w:val="heading 2" /><w:basedOn w:val="Normal" /><w:next w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:keepNext /><w:spacing
                w:before="320"
                w:after="0"
                w:line="341"
                w:lineRule="atLeast"
            /><w:outlineLvl w:val="1" />
        </w:pPr>
        <w:rPr><w:b /><w:color w:val="0072B2" /><w:sz w:val="24" /></w:rPr>
    </w:style>
    <w:style w:type="paragraph" w:styleId="Heading3">
        <w:name w:val="heading 3" /><w:basedOn w:val="Normal" /><w:next w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:keepNext /><w:spacing
                w:before="200"
                w:after="0"
                w:line="284"
                w:lineRule="atLeast"
            /><w:outlineLvl w:val="2" />
        </w:pPr>
        <w:rPr>
            <w:b />
        </w:rPr>
    </w:style>
    <w:style w:type="paragraph" w:styleId="TOCHeading">
        <w:name w:val="TOC Heading" /><w:basedOn w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:spacing w:before="800" w:after="60" />
        </w:pPr>
        <w:rPr><w:b /><w:sz w:val="24" /></w:rPr>
    </w:style>
    <w:style w:type="paragraph" w:styleId="TOC1">
        <w:name w:val="toc 1" /><w:basedOn w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:tabs>
                <w:tab w:val="right" w:leader="dot" w:pos="9986" />
            </w:tabs><w:spacing w:before="30" w:after="0" />
        </w:pPr>
    </w:style>
    <w:style w:type="paragraph" w:styleId="TOC2">
        <w:name w:val="toc 2" /><w:basedOn w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:tabs>
                <w:tab w:val="right" w:leader="dot" w:pos="9986" />
            </w:tabs><w:spacing w:before="0" w:after="0" /><w:ind w:left="300" />
        </w:pPr>
    </w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Answer">
        <w:name w:val="Answer" /><w:basedOn w:val="Normal" /><w:next w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:keepNext /><w:spacing w:before="120" w:after="0" w:line="312" w:lineRule="atLeast" />
        </w:pPr>
        <w:rPr><w:b /><w:sz w:val="22" /></w:rPr>
    </w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Aside">
        <w:name w:val="Aside" /><w:basedOn w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:spacing w:before="100" w:after="0" w:line="241" w:lineRule="atLeast" />
        </w:pPr>
        <w:rPr><w:color w:val="5B6673" /><w:sz w:val="17" /></w:rPr>
    </w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Code">
        <w:name w:val="Code" /><w:basedOn w:val="Aside" /><w:qFormat />
        <w:rPr><w:rFonts w:ascii="Courier New" w:hAnsi="Courier New" /><w:sz w:val="17" /></w:rPr>
    </w:style>
    <w:style w:type="paragraph" w:styleId="ListBullet">
        <w:name w:val="List Bullet" /><w:basedOn w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:numPr>
                <w:numId w:val="1" />
            </w:numPr><w:spacing w:before="50" w:after="0" w:line="270" w:lineRule="atLeast" />
        </w:pPr>
    </w:style>
    <w:style w:type="paragraph" w:styleId="ListNumber">
        <w:name w:val="List Number" /><w:basedOn w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:spacing w:before="50" w:after="0" w:line="270" w:lineRule="atLeast" />
        </w:pPr>
    </w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Warning">
        <w:name w:val="Warning" /><w:basedOn w:val="ListBullet" /><w:qFormat />
        <w:pPr>
            <w:pBdr>
                <w:left w:val="single" w:sz="20" w:space="4" w:color="D55E00" />
            </w:pBdr><w:shd w:val="clear" w:color="auto" w:fill="FDF3EC" />
        </w:pPr>
    </w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Figure">
        <w:name w:val="Figure" /><w:basedOn w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:keepNext /><w:spacing
                w:before="180"
                w:after="0"
                w:line="240"
                w:lineRule="auto"
            /><w:jc w:val="center" />
        </w:pPr>
    </w:style>
    <w:style w:type="paragraph" w:styleId="Caption">
        <w:name w:val="caption" /><w:basedOn w:val="Normal" /><w:next w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:spacing w:before="40" w:after="60" w:line="241" w:lineRule="atLeast" />
        </w:pPr>
        <w:rPr>
            <w:sz w:val="17" />
        </w:rPr>
    </w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="TableText">
        <w:name w:val="Table Text" /><w:basedOn w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:spacing w:before="19" w:after="19" w:line="221" w:lineRule="atLeast" />
        </w:pPr>
        <w:rPr>
            <w:sz w:val="17" />
        </w:rPr>
    </w:style>
    <w:style w:type="paragraph" w:styleId="Footer">
        <w:name w:val="footer" /><w:basedOn w:val="Normal" /><w:qFormat />
        <w:pPr>
            <w:tabs>
                <w:tab w:val="right" w:pos="9986" />
            </w:tabs>
        </w:pPr>
        <w:rPr><w:color w:val="5B6673" /><w:sz w:val="16" /></w:rPr>
    </w:style>
    <w:style w:type="character" w:styleId="Strong">
        <w:name w:val="Strong" />
        <w:rPr>
            <w:b />
        </w:rPr>
    </w:style>
    <w:style w:type="table" w:customStyle="1" w:styleId="Results">
        <w:name w:val="Results" />
        <w:tblPr>
            <w:tblBorders>
                <w:bottom w:val="single" w:sz="4" w:color="DDE2E8" /><w:insideH
                    w:val="single"
                    w:sz="4"
                    w:color="DDE2E8"
                />
            </w:tblBorders>
            <w:tblCellMar>
                <w:left w:w="80" w:type="dxa" /><w:right w:w="80" w:type="dxa" />
            </w:tblCellMar>
        </w:tblPr>
        <w:tblStylePr w:type="firstRow">
            <w:rPr>
                <w:b />
            </w:rPr>
            <w:tcPr>
                <w:tcBorders>
                    <w:bottom w:val="single" w:sz="4" w:color="5B6673" />
                </w:tcBorders>
            </w:tcPr>
        </w:tblStylePr>
    </w:style>
</w:styles>
