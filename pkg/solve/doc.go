// Package solve finds the answer sets of clingo programs that have &del and &tel
// constraints. It is the front door of delingo: the command line and the Python
// package both go through it.
//
// [Load] reads a program, and [Program.Solve] looks for the shortest horizon
// that has a model. To add the constraints to a control that you ground and
// solve yourself, use a [Theory]. [Program.Sat], [Program.Check] and
// [Program.Translate] are the commands of those names.
//
// Errors and warnings about a program read "file:line:column: error: ...".
//
// docs/go.md has a whole program, and the flags with which it builds and starts.
package solve

// Version is the version of delingo.
const Version = "0.1.0"
