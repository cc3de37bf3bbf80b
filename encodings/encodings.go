package encodings

import "embed"

// Files has run.lp, which enforces automata; afw.lp and grammar.lp, which build
// them from reified constraints; and the folder warehouse.
//
//go:embed *.lp warehouse
var Files embed.FS
