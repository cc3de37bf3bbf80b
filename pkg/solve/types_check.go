// Code generated from internal/question/check by "go generate". DO NOT EDIT.

package solve

import (
	"io"
	"time"

	"github.com/delingo/delingo/internal/question/check"
)

// CheckResult says whether a trace meets a program's temporal constraints.
type CheckResult struct {
	Horizon int
	// HorizonFrom is the atom whose time was taken for the horizon, if none was given or stated.
	HorizonFrom string
	// Constraints counts the ground constraints that apply to the trace.
	Constraints int
	// Violations is in the order of the source, and empty if all constraints hold.
	Violations []Violation
	// Grounding is the time to read the trace and ground the program, and Checking all the rest.
	Grounding, Checking time.Duration `json:"-"`
}

// MarshalJSON adds "Result", which is "HOLDS" or "VIOLATED", and has the times as a search's JSON does.
func (r CheckResult) MarshalJSON() ([]byte, error) {
	return convert[check.Result](r).MarshalJSON()
}

// Trace says where a trace comes from. It is facts, or the text or JSON output
// of a solver, whose last answer counts.
type Trace struct {
	// File is read unless it is empty. "-" is Stdin, or os.Stdin if that is nil.
	File  string
	Stdin io.Reader
	Text  string
}
