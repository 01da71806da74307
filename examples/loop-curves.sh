#!/usr/bin/env bash
# Draws the curves of Su, Tang, He and Wen: uniform, two- and three-layer earths at offsets from a/4 to 3a.
# Usage: examples/loop-curves.sh [FOLDER]. The figures are FOLDER/*/apparent.svg.
set -euo pipefail
folder=${1:-out}
survey=(--radius 100 --offset "25,50,150,200,300" --ratio 2 --frequency "0.1,0.2,0.5,1,2,5,10,20,50,100,200,500,1000,2000,5000,10000")

rhoa loop apparent --rho 100 "${survey[@]}" --out "$folder/uniform"
rhoa loop apparent --rho 100,10 --thickness 100 "${survey[@]}" --out "$folder/two-layers"
rhoa loop apparent --rho 100,10,100 --thickness 100,50 "${survey[@]}" --out "$folder/three-layers"
