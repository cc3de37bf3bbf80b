package check

import (
	"cmp"
	"regexp"
	"slices"
	"time"

	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/result"
)

// Result says whether a trace, or each of many, meets a program's temporal constraints.
type Result struct {
	// Horizon is the greatest of any case.
	Horizon int
	// HorizonFrom is the atom whose time was taken for the horizon of a single trace, if none was given or stated.
	HorizonFrom string
	// Constraints counts the ground constraints that apply to the trace, or the most that apply to one case.
	Constraints int
	// Violations is in the order of the source, and empty if all constraints hold.
	// With Cases it has one for each entry of Summary, from the first case that this names.
	Violations []explain.Violation
	// Summary and Cases are nil for a single trace. Cases is in the order of the input.
	Summary []Tally `json:",omitempty"`
	Cases   []Case  `json:",omitempty"`
	// Grounding is the time to read the trace and ground the program, and Checking all the rest.
	Grounding, Checking time.Duration `json:"-"`
}

// Case is the verdict on one of many traces.
type Case struct {
	// Name is the value in a table's column for the case, or else the trace's name or file.
	Name string `json:"Case"`
	// Result is "HOLDS" or "VIOLATED".
	Result  string
	Horizon int
	// Violations have no tables. Cases share them, so do not change one.
	Violations []*explain.Violation
}

// Tally says which cases break a ground constraint. Instances that differ only in their time count as one.
type Tally struct {
	result.Constraint
	// Cases counts them, and First names up to five.
	Cases int
	First []string
}

const namedCases = 5

func verdict(violations int) string {
	if violations == 0 {
		return "HOLDS"
	}
	return "VIOLATED"
}

// MarshalJSON adds "Result", which is "HOLDS" or "VIOLATED", and has the times as a search's JSON does.
func (r Result) MarshalJSON() ([]byte, error) {
	type fields Result
	seconds := func(d time.Duration) float64 { return float64(d.Milliseconds()) / 1e3 }
	r.Violations = append([]explain.Violation{}, r.Violations...)
	return result.PlainJSON(struct {
		Result string
		fields
		Time map[string]float64
	}{verdict(len(r.Violations)), fields(r), map[string]float64{"Ground": seconds(r.Grounding), "Solve": seconds(r.Checking)}})
}

// collector gathers the verdicts on cases, which may come in any order.
type collector struct {
	Result
	// entries has the same entry for the instances of a constraint at all times.
	entries map[result.Constraint]*entry
}

// entry is a violation in the first case that breaks a constraint.
type entry struct {
	tally   Tally
	example explain.Violation
	// first is the number of that case, and counted that of the latest in the tally.
	first, counted int
}

var anchor = regexp.MustCompile(`(&[dt]el)\(-?\d+\)\{`)

func (c *collector) entryOf(constraint result.Constraint) *entry {
	if found := c.entries[constraint]; found != nil {
		return found
	}
	timeless, general := constraint, constraint
	timeless.Instance, general.Instance = anchor.ReplaceAllString(constraint.Instance, "$1{"), anchor.ReplaceAllString(constraint.Instance, "$1(T){")
	found := c.entries[timeless]
	switch {
	case found == nil:
		found = &entry{tally: Tally{Constraint: constraint}, first: -1, counted: -1}
	case general != timeless:
		found.tally.Constraint = general
	default:
		found.tally.Instance = anchor.ReplaceAllString(found.tally.Instance, "$1(T){")
	}
	c.entries[constraint], c.entries[timeless] = found, found
	return found
}

// open makes room for a case, and returns its number.
func (c *collector) open(name string) int {
	c.Cases = append(c.Cases, Case{Name: name})
	return len(c.Cases) - 1
}

// set takes in the verdict on a case. It asks for the violations with their tables only if it needs one as an example.
func (c *collector) set(number, horizon, constraints int, violations []*explain.Violation, explained func() ([]explain.Violation, error)) error {
	if violations == nil {
		violations = []*explain.Violation{}
	}
	c.Cases[number] = Case{c.Cases[number].Name, verdict(len(violations)), horizon, violations}
	c.Horizon, c.Constraints = max(c.Horizon, horizon), max(c.Constraints, constraints)
	isFirst := func(e *entry) bool { return e.first < 0 || number < e.first }
	if !slices.ContainsFunc(violations, func(v *explain.Violation) bool { return isFirst(c.entryOf(v.Constraint)) }) {
		return nil
	}
	examples, err := explained()
	for _, example := range examples {
		if e := c.entryOf(example.Constraint); isFirst(e) {
			e.first, e.example = number, example
		}
	}
	return err
}

// summarize sets Summary and Violations.
func (c *collector) summarize() {
	var broken []*entry
	for number, found := range c.Cases {
		for _, violation := range found.Violations {
			e := c.entryOf(violation.Constraint)
			if e.counted == number {
				continue
			}
			if e.counted, e.tally.Cases = number, e.tally.Cases+1; e.tally.Cases == 1 {
				broken = append(broken, e)
			}
			if e.tally.Cases <= namedCases {
				e.tally.First = append(e.tally.First, found.Name)
			}
		}
	}
	slices.SortStableFunc(broken, func(a, b *entry) int {
		return cmp.Or(result.CompareConstraints(a.tally.Constraint, b.tally.Constraint), cmp.Compare(a.tally.Instance, b.tally.Instance))
	})
	for _, e := range broken {
		c.Summary, c.Violations = append(c.Summary, e.tally), append(c.Violations, e.example)
	}
}

// withoutTables returns copies of violations, for [Case.Violations].
func withoutTables(violations []explain.Violation) (copies []*explain.Violation) {
	for _, violation := range violations {
		violation.TableFrom, violation.Table = 0, []explain.Row{}
		copies = append(copies, &violation)
	}
	return copies
}
