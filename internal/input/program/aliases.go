package program

import (
	"github.com/delingo/delingo/internal/input/rewrite"
	"github.com/delingo/delingo/internal/input/source"
	"github.com/delingo/delingo/internal/input/timing"
)

// These names come with a program's methods, so that a caller needs one import.
type (
	// Input says where a program comes from.
	Input = source.Input
	// LoneFormula is a formula that is given without a program.
	LoneFormula = source.LoneFormula
	// Rewriter rewrites the statements of a host.
	Rewriter = rewrite.Rewriter
	// Kind is how a program's horizon grows.
	Kind = timing.Kind
	// Constants says which constants follow the horizon.
	Constants = timing.Constants
	// Scope says what one horizon's instances of a statement tell of others.
	Scope = timing.Scope
	// Role is what a program has to do with a predicate of a trace.
	Role = timing.Role
	// Relaxation is a part of a program that serves all horizons.
	Relaxation = timing.Relaxation
)

// See package timing.
const (
	Fixed           = timing.Fixed
	Incmode         = timing.Incmode
	Telingo         = timing.Telingo
	IncmodeExternal = timing.IncmodeExternal
	Span            = timing.Span
	Settled         = timing.Settled
)

// See the packages that define them.
var (
	Included     = source.Included
	NewRewriter  = rewrite.NewRewriter
	HeadParts    = rewrite.HeadParts
	Parts        = timing.Parts
	IncmodeParts = timing.IncmodeParts
	IncmodeQuery = timing.IncmodeQuery
	TelingoParts = timing.TelingoParts
	Beyond       = timing.Beyond
)
