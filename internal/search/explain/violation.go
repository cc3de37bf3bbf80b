package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/internal/logic/formula"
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

// wording is what the violations of one instance share, on any trace.
type wording struct {
	result.Constraint
	requirement reachability.Requirement
	// explicable says that there is a requirement.
	explicable bool
}

func (v *Judge) wordingOf(found *instance) *wording {
	if d := (requirement.Denial{Literals: found.temporal}); found.wording == nil && len(d.Literals) == 0 {
		found.wording = &wording{Constraint: result.ConstraintAt(found.guard.Position, v.Names.Describe(found.ordinary, found.guard))}
	} else if found.wording == nil {
		found.wording = &wording{Constraint: d.Describe(v.Store)}
		found.wording.requirement, found.wording.explicable = v.Requirement(d)
	}
	return found.wording
}

// Violations explains what Decide has found, in the order of the source.
func (v *Judge) Violations() []Violation { return v.explainAll(v.violated, tableRows) }

// explainAll gives each violation a table with at most so many rows.
func (v *Judge) explainAll(violated []*instance, rows int) (violations []Violation) {
	seen := map[result.Constraint]bool{}
	for _, found := range violated {
		w := v.wordingOf(found)
		if seen[w.Constraint] || v.ctx.Err() != nil {
			continue
		}
		violation := Violation{Constraint: w.Constraint, Time: -1, Table: []Row{}}
		if seen[w.Constraint] = true; len(found.temporal) > 0 {
			v.explain(w, &violation, rows)
		} else if v.Names != nil {
			violation.Time, violation.Expected = v.latestTime(found.ordinary), "a false body"
		} else {
			violation.Expected = "a false body; it depends on formulas through other rules, so no time point is known"
		}
		violations = append(violations, violation)
	}
	slices.SortStableFunc(violations, func(a, b Violation) int { return compareViolations(&a, &b) })
	return violations
}

func compareViolations(a, b *Violation) int {
	// Unsigned, the time -1 comes last.
	return cmp.Or(result.CompareConstraints(a.Constraint, b.Constraint), cmp.Compare(uint(a.Time), uint(b.Time)))
}

func (v *Judge) explain(w *wording, violation *Violation, rows int) {
	var failure *reachability.Failure
	r := w.requirement
	if w.explicable {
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
		violation.Expected, first = v.expectation(r, failure)
	}
	if rows == 0 {
		return
	}
	violation.TableFrom = max(0, centre-tableBefore)
	var shown []int
	for _, atom := range append(first, r.Atoms...) {
		if len(shown) < rows && !slices.Contains(shown, atom) {
			shown = append(shown, atom)
			values := v.columns[atom][violation.TableFrom : min(horizon, centre+tableAfter)+1]
			violation.Table = append(violation.Table, Row{v.name(atom), slices.Clone(values)})
		}
	}
}

// expectation words what was expected, and returns the atoms that it names.
func (v *Judge) expectation(r reachability.Requirement, failure *reachability.Failure) (text string, named []int) {
	if failure.Clocked {
		return v.unmet(failure)
	}
	if len(failure.Expected) == 0 && failure.Time == 0 {
		return "nothing: no trace meets this constraint", nil
	}
	if len(failure.Expected) == 0 {
		return v.earlierEnd(r, failure.Time)
	}
	var alternatives []string
	for _, conjunction := range failure.Expected {
		var literals []string
		for _, literal := range conjunction {
			atom := failure.Atoms[literal.Atom]
			named, literals = append(named, atom), append(literals, v.literal(atom, literal.Value))
		}
		alternatives = append(alternatives, strings.Join(literals, " & "))
	}
	if failure.More {
		alternatives = append(alternatives, "...")
	}
	return strings.Join(alternatives, " | "), named
}

// earlierEnd words a violation that no atoms at its time point could have prevented. It names an earlier atom that is to blame, if any.
func (v *Judge) earlierEnd(r reachability.Requirement, time int) (text string, named []int) {
	text = fmt.Sprintf("a trace that ends before time %d", time)
	if r.Time > v.horizon {
		return text, nil
	}
	holds := func(slot, time int) bool { return v.columns[r.Atoms[slot]][time] }
	cause := v.Store.On(formula.Trace{Horizon: v.horizon, Holds: holds}).Cause(r.Formula, r.Time)
	if node := v.Store.Node(cause.Formula); node.Op == formula.OpAtom && cause.Time < time {
		atom := r.Atoms[node.N]
		return fmt.Sprintf("%s at time %d, or %s", v.literal(atom, !v.columns[atom][cause.Time]), cause.Time, text), []int{atom}
	}
	return text, nil
}

// name remembers an atom's text, as asking clingo for it takes longer than finding a violation.
func (v *Judge) name(atom int) string {
	if v.names[atom] == "" {
		v.names[atom] = v.Atoms[atom].String()
	}
	return v.names[atom]
}

func (v *Judge) literal(atom int, value bool) string {
	if value {
		return v.name(atom)
	}
	return "~ " + v.name(atom)
}

func (v *Judge) continuation(failure *reachability.Failure) (text string, named []int) {
	if failure.Clocked {
		return v.unmet(failure)
	}
	var atoms []string
	for later, letter := range failure.Continuation {
		for _, index := range letter {
			if atom := failure.Atoms[index]; len(named) < tableRows {
				named, atoms = append(named, atom), append(atoms, fmt.Sprintf("%s at time %d", v.name(atom), failure.Time+later))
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
