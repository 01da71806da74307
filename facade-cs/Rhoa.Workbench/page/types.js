// The shapes of the saved work, and of the server's answers. Lengths are in m, and resistivities in Ω·m.

/** @typedef {"resistivity" | "thickness" | "depth"} Property */
/** @typedef {{ resistivity: number, depth?: number, locks?: Property[] }} Layer */
/** @typedef {{ code?: string, kind: string, message: string, row?: number }} Notice */
/** @typedef {{ errorPercent?: number, fitSegments?: boolean, robust?: boolean }} Settings */

/**
 * @typedef {object} Reading
 * @property {number} apparentResistivity
 * @property {number} [a]
 * @property {number} [b]
 * @property {number} [m]
 * @property {number} [n]
 * @property {number} [row]
 * @property {boolean} [excluded]
 */

/**
 * @typedef {object} Sounding
 * @property {string} name
 * @property {Reading[]} readings
 * @property {Layer[]} [layers]
 * @property {boolean} [automatic] Whether the layers are still those of the first fit.
 * @property {Settings} [settings]
 * @property {Notice[]} [notices]
 */

/** @typedef {{ header: string, role: string, meaning: string, unit?: string, meaningStatement?: { code: string }, firstValues: string[] }} Column */
/** @typedef {{ source: string, method: string, columns: Column[], sheet?: string }} Table */
/** @typedef {{ array?: string, columns?: string[], sheet?: string, lengthUnit?: string, decimalMark?: string, encoding?: string }} ReadOptions */

/**
 * @typedef {object} Sheet
 * @property {string} name
 * @property {Sounding[]} soundings
 * @property {string} [content] A file's bytes, in base 64.
 * @property {string} [text] Cells that were pasted or typed.
 * @property {ReadOptions} [options]
 * @property {Table[]} [tables]
 * @property {Notice[]} [notices]
 * @property {string} [error]
 * @property {object} [refusal] The error, as its code and values.
 * @property {Table} [unclear]
 * @property {boolean} [unread]
 * @property {Sounding[]} [aside] Edited soundings that a correction has hidden, for when it is taken back.
 * @property {string[]} [worksheets] All that were ever seen in it.
 */

/** @typedef {{ format: string, formatVersion: number, sheets: Sheet[] }} Work */

/** @typedef {{ sheet: number, sounding: number }} Place */

/**
 * @typedef {object} Limits
 * @property {number} fileBytes
 * @property {number} soundings
 * @property {number} readings
 * @property {number} layers
 * @property {number[]} length
 * @property {number[]} resistivity
 */

/** @typedef {{ version: string, blank: Work, limits: Limits, files: { name: string, content: string }[], filesKey: string }} Start */

/**
 * @typedef {object} PlottedReading
 * @property {number} position
 * @property {string} label
 * @property {number} segment
 * @property {number} [fitted]
 * @property {number} [residualPercent]
 * @property {number} [weight]
 * @property {number[]} [sees] Each layer's share of the reading.
 */

/**
 * @typedef {object} Curve
 * @property {string} axisTitle
 * @property {number} [misfit]
 * @property {string} [curveType]
 * @property {PlottedReading[]} readings
 * @property {{ number: number, name: string, curve: number[][] }[]} segments
 */

/**
 * @typedef {object} Ranges
 * @property {Partial<Record<Property, string>>[]} layers
 * @property {{ depth: number, low: number, high: number }[]} band
 * @property {number} depthReached
 * @property {string[]} findings
 */

/**
 * @typedef {object} Assessment
 * @property {number} misfit
 * @property {Notice[]} notices
 * @property {string[]} comparisons
 * @property {boolean[]} outliers
 * @property {boolean} hasChargeability
 * @property {Ranges} [ranges]
 */

/** @typedef {{ left: number, top: number, width: number, height: number }} Area */
/** @typedef {{ title: string, svg: string, width: number, height: number, stations: Area[] }} Figure */

export {};
