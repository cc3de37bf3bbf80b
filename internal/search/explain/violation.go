package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/internal/logic/reachability"
	"github.com/delingo/delingo/internal/search/requirement"
	"github.com/delingo/delingo/internal/search/result"
)

// Violation is a ground constraint that a trace breaks.
type Violation struct {
	result.Constraint
	// Time is the first time point after which the constraint cannot hold, however
	// the trace goes on. It is -1 if the trace ended too early, or if Expected says why it is unknown.
	Time       int
	EndedEarly bool
	// Expected says in words what would have kept the constraint alive.
	Expected string
	// Table has the constraint's atoms at the time points from TableFrom on.
	TableFrom int
	Table     []Row
}

// Row has the values of an atom, which is written without its time.
type Row struct {
	Atom   string
	Values []bool
}

// A table shows this much, so that it fits a screen.
const (
	tableRows   = 12
	tableBefore = 7
	tableAfter  = 2
)

// Violations explains what Decide has found, in the order of the source.
func (v *Judge) Violations() (violations []Violation) {
	seen := map[result.Constraint]bool{}
	for _, found := range v.violated {
		violation := Violation{Time: -1, Table: []Row{}}
		d := requirement.Denial{Literals: found.temporal}
		if len(d.Literals) == 0 {
			violation.Constraint = result.ConstraintAt(found.guard.Position, found.guard.Text)
			violation.Expected = "a false body; it depends on formulas through other rules, so no time point is known"
		} else {
			violation.Constraint = d.Describe(v.Store)
		}
		if seen[violation.Constraint] || v.ctx.Err() != nil {
			continue
		}
		if seen[violation.Constraint] = true; len(d.Literals) > 0 {
			v.explain(d, &violation)
		}
		violations = append(violations, violation)
	}
	slices.SortStableFunc(violations, func(a, b Violation) int {
		// Unsigned, the time -1 comes last.
		return cmp.Or(result.CompareConstraints(a.Constraint, b.Constraint), cmp.Compare(uint(a.Time), uint(b.Time)))
	})
	return violations
}

func (v *Judge) explain(d requirement.Denial, violation *Violation) {
	var failure *reachability.Failure
	r, ok := v.Requirement(d)
	if ok {
		failure = v.checker.Explain(r)
	}
	horizon, first := v.horizon, []int{}
	centre := min(r.Time, horizon)
	switch {
	case failure == nil:
		violation.Expected = "unknown: the budget did not suffice to find the time point"
	case failure.Time > horizon:
		violation.EndedEarly, centre = true, horizon
		violation.Expected, first = v.continuation(failure)
	default:
		violation.Time, centre = failure.Time, failure.Time
		violation.Expected, first = v.expectation(failure)
	}
	violation.TableFrom = max(0, centre-tableBefore)
	var shown []int
	for _, atom := range append(first, r.Atoms...) {
		if len(shown) < tableRows && !slices.Contains(shown, atom) {
			shown = append(shown, atom)
			values := v.columns[atom][violation.TableFrom : min(horizon, centre+tableAfter)+1]
			violation.Table = append(violation.Table, Row{v.Atoms[atom].String(), slices.Clone(values)})
		}
	}
}

// expectation words what was expected, and returns the atoms that it names.
func (v *Judge) expectation(failure *reachability.Failure) (text string, named []int) {
	if failure.Clocked {
		return v.unmet(failure)
	}
	if len(failure.Expected) == 0 && failure.Time == 0 {
		return "nothing: no trace meets this constraint", nil
	}
	if len(failure.Expected) == 0 {
		return fmt.Sprintf("the end of the trace at time %d", failure.Time-1), nil
	}
	var alternatives []string
	for _, conjunction := range failure.Expected {
		var literals []string
		for _, literal := range conjunction {
			atom := failure.Atoms[literal.Atom]
			named, literals = append(named, atom), append(literals, map[bool]string{false: "~ "}[literal.Value]+v.Atoms[atom].String())
		}
		alternatives = append(alternatives, strings.Join(literals, " & "))
	}
	if failure.More {
		alternatives = append(alternatives, "...")
	}
	return strings.Join(alternatives, " | "), named
}

func (v *Judge) continuation(failure *reachability.Failure) (text string, named []int) {
	if failure.Clocked {
		return v.unmet(failure)
	}
	var atoms []string
	for later, letter := range failure.Continuation {
		for _, index := range letter {
			if atom := failure.Atoms[index]; len(named) < tableRows {
				named, atoms = append(named, atom), append(atoms, fmt.Sprintf("%s at time %d", v.Atoms[atom], failure.Time+later))
			} else if len(atoms) == tableRows {
				atoms = append(atoms, "...")
			}
		}
	}
	if text = fmt.Sprintf("a trace up to time %d or later", v.horizon+len(failure.Continuation)); len(atoms) > 0 {
		text += ", for example with " + strings.Join(atoms, ", ")
	}
	return text, named
}
