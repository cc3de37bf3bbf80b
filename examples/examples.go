package examples

import "embed"

// Files has the programs, the folders telingo and tutorial, and the notebook.
//
//go:embed *.lp *.ipynb telingo tutorial
var Files embed.FS
