package derive

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// A chain has a vertex for each time point, which stands for one atom at all times
// on one side of it. So a formula needs one edge for each atom, however far it looks.
type chain struct {
	atom clingo.Symbol
	kind chainKind
}

type chainKind int

const (
	single       chainKind = iota // no chain: the atom at one time point
	readsEarlier                  // depends on the atom up to this time point
	readsLater                    // depends on the atom from this time point on
	derivesLater                  // the atom depends on it from this time point on
)

// link is an edge between a vertex and a point of a chain. It waits until that point exists.
type link struct {
	vertex
	chain
	time int
	// derives says that the edge leads away from the vertex.
	derives bool
}

// linkedAtom is an atom that has got such an edge in this step.
type linkedAtom struct {
	link
	literal literal
}

// dependencies has the edges that formulas add to the graph.
type dependencies struct {
	graph
	chains map[chain][]vertex
	// order has the chains as they came, so that every run adds the same rules.
	order   []chain
	waiting []link
}

// linkOccurrence links a vertex to an atom that a formula at a time point has at some offsets.
func (d *dependencies) linkOccurrence(v vertex, atom clingo.Symbol, time int, at span, derives bool) {
	l := link{v, chain{atom, single}, time + at.first, derives}
	switch {
	case at.first == at.last:
	case derives:
		l.kind = derivesLater
	case at.last <= 0:
		l.kind, l.time = readsEarlier, time+at.last
	default:
		l.kind, l.time = readsLater, max(l.time, 0)
	}
	if _, known := d.chains[l.chain]; !known && l.kind != single {
		d.chains[l.chain], d.order = nil, append(d.order, l.chain)
	}
	if l.time >= 0 {
		d.waiting = append(d.waiting, l)
	}
}

func (d *dependencies) extendChains(horizon int) {
	for _, c := range d.order {
		for time := len(d.chains[c]); time <= horizon; time++ {
			v := d.newVertex()
			if time > 0 && c.kind == readsLater {
				d.connect(v, d.chains[c][time-1])
			} else if time > 0 {
				d.connect(d.chains[c][time-1], v)
			}
			d.chains[c] = append(d.chains[c], v)
			d.waiting = append(d.waiting, link{v, chain{c.atom, single}, time, c.kind == derivesLater})
		}
	}
}

// resolveLinks adds the edges whose ends exist by now. It returns them, and the atoms at their ends.
func (s *step) resolveLinks() (added []edge, atoms []linkedAtom) {
	d := &s.graph
	d.extendChains(s.horizon)
	d.waiting = slices.DeleteFunc(d.waiting, func(l link) bool {
		if l.time > s.horizon {
			return false
		}
		var other vertex
		if l.kind != single {
			other = d.chains[l.chain][l.time]
		} else if atom := s.find(l.atom, l.time); atom == never || atom == always {
			return atom == always || !s.mayComeLater(l.atom)
		} else {
			other, atoms = vertexOf(atom), append(atoms, linkedAtom{l, atom})
		}
		e := edge{other, l.vertex}
		if l.derives {
			e = edge{l.vertex, other}
		}
		d.connect(e.from, e.to)
		added = append(added, e)
		return true
	})
	return added, atoms
}
