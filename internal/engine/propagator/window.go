package propagator

import (
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/cnf"
)

// shape is the formula that an instance runs. Its slots are the atoms, then the windows that measure the clock, then the periods.
type shape struct {
	formula.Blocked
	windows []formula.ID
}

type shapeKey struct {
	formula formula.ID
	atoms   int
}

func (p *Propagator) shapeOf(element theory.Element) shape {
	key, store := shapeKey{element.Formula, len(element.Atoms)}, p.automata.Store
	found, ok := p.shapes[key]
	if !ok {
		outer, windows := store.Unclocked(key.formula, key.atoms)
		found = shape{store.InBlocks(outer, key.atoms+len(windows)), windows}
		p.shapes[key] = found
	}
	return found
}

// multiples returns a track that is true at the multiples of a period.
func (t *trace) multiples(period int) *track {
	if t.periodic[period] == nil {
		t.periodic[period] = &track{period: period}
	}
	return t.periodic[period]
}

// futurePoints has a literal for each time point that a long step has aimed at,
// which is true exactly if the trace gets that far. With it, a cell that waits
// for a far point needs one clause, and not one at each step until then.
type futurePoints struct {
	// exists starts at the time point first, which is the one after the horizon.
	exists []literal
	first  int
}

// advance is called at the start of each step.
func (f *futurePoints) advance(s *cnf.Step) {
	for ; f.first <= s.Horizon && len(f.exists) > 0; f.first, f.exists = f.first+1, f.exists[1:] {
		s.Add(f.exists[0])
	}
	if f.first = s.Horizon + 1; len(f.exists) > 0 {
		s.Add(-s.Current, -f.exists[0])
	}
}

func (f *futurePoints) at(clauses *cnf.Builder, step literal, time int) literal {
	for last := len(f.exists) - 1; f.first+last < time; last++ {
		f.exists = append(f.exists, clauses.Fresh())
		if last < 0 {
			clauses.Add(-step, -f.exists[0])
		} else {
			clauses.Add(-f.exists[last+1], f.exists[last])
		}
	}
	return f.exists[time-f.first]
}
