// Code generated from internal/question/check by "go generate". DO NOT EDIT.

package solve

import (
	"io"
	"time"

	"github.com/delingo/delingo/internal/question/check"
)

// CheckResult says whether a trace, or each of many, meets a program's temporal constraints.
type CheckResult struct {
	// Horizon is the greatest of any case.
	Horizon int
	// HorizonFrom is the atom whose time was taken for the horizon of a single trace, if none was given or stated.
	HorizonFrom string
	// Constraints counts the ground constraints that apply to the trace, or the most that apply to one case.
	Constraints int
	// Violations is in the order of the source, and empty if all constraints hold.
	// With Cases it has one for each entry of Summary, from the first case that this names.
	Violations []Violation
	// Summary and Cases are nil for a single trace. Cases is in the order of the input.
	Summary []Tally `json:",omitempty"`
	Cases   []Case  `json:",omitempty"`
	// Grounding is the time to read the trace and ground the program, and Checking all the rest.
	Grounding, Checking time.Duration `json:"-"`
}

// MarshalJSON adds "Result", which is "HOLDS" or "VIOLATED", and has the times as a search's JSON does.
func (r CheckResult) MarshalJSON() ([]byte, error) {
	return convert[check.Result](r).MarshalJSON()
}

// Trace says where a trace comes from. It is facts; the text or JSON output of a solver, whose last answer
// counts; a JSON list with the true atoms of each time point; or a CSV table, which may have many cases.
type Trace struct {
	// File is read unless it is empty. "-" is Stdin, or os.Stdin if that is nil. In a folder, each file is a trace.
	File  string
	Stdin io.Reader
	Text  string
	// Name, unless empty, makes the trace a case of that name.
	Name string
}

// Log is any number of traces, and says how to read the tables among them.
type Log struct {
	Traces []Trace
	// These name a table's columns. "" stands for the usual names, and "none" for no column.
	CaseColumn, ActivityColumn, TimestampColumn string
	// DateOrder is "dmy", "mdy" or "ymd". If it is empty, the dates themselves must tell.
	DateOrder string
	// Case, unless empty, is the name of the one case to check. The result is then that of a single trace.
	Case string
	// OnProgress may be nil. It gets the number of cases that have been checked, and of those that are known so far.
	OnProgress func(done, known int)
}

// Case is the verdict on one of many traces.
type Case struct {
	// Name is the value in a table's column for the case, or else the trace's name or file.
	Name string `json:"Case"`
	// Result is "HOLDS" or "VIOLATED".
	Result  string
	Horizon int
	// Violations have no tables. Cases share them, so do not change one.
	Violations []*Violation
}

// Tally says which cases break a ground constraint. Instances that differ only in their time count as one.
type Tally struct {
	Constraint
	// Cases counts them, and First names up to five.
	Cases int
	First []string
}
