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
	// Optimal says that the model was known to be optimal when it was found, as with --opt-mode=optN.
	Optimal bool
	// Consequences is nil unless Symbols is an estimate of the brave or cautious consequences.
	Consequences *Consequences
	// Assignment has the values of other theories' variables. It is nil if the program was loaded without theories.
	Assignment []clingo.Assigned
}

// Consequences counts the shown atoms that hold in some model if Brave, or else in all.
type Consequences struct {
	Brave bool
	// True are known to be consequences, and Open more may be.
	True, Open int
}

// Call is what came of one horizon.
type Call struct {
	Horizon int
	Status  Status
	Models  int
	// Skipped says that the temporal constraints alone rule the horizon out, so that it was not solved.
	Skipped bool
	// Exhausted says that the horizon has no other model, or no better one.
	Exhausted bool
	// Cost is the last model's, and Optimal counts the models proved optimal.
	Cost    []int64
	Optimal int
	// Optimizing says that the search went for better models. Lower has the bounds on Cost that it proved, if any.
	Optimizing bool
	Lower      []int64
	// Consequences is the last estimate, which is exact if Exhausted.
	Consequences *Consequences
}
