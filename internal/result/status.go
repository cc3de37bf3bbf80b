package result

import "github.com/delingo/delingo/cgo/clingo"

// Status says whether there is a model.
type Status int

// Unknown is the status of a search that was cut short before it found a model.
const (
	Unknown Status = iota
	Satisfiable
	Unsatisfiable
)

// String returns the status as clingo prints it.
func (s Status) String() string { return [...]string{"UNKNOWN", "SATISFIABLE", "UNSATISFIABLE"}[s] }

// StatusOf returns the status of a solve call.
func StatusOf(outcome clingo.Outcome) Status {
	switch {
	case outcome.Satisfiable():
		return Satisfiable
	case outcome.Unsatisfiable():
		return Unsatisfiable
	}
	return Unknown
}

// Model is a stable model.
type Model struct {
	Horizon int
	// Number counts the models of the horizon, from 1.
	Number int
	// Symbols has the shown atoms and terms.
	Symbols []clingo.Symbol
	// Cost has the cost at each priority, the highest first.
	Cost []int64
}
