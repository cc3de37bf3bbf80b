package derive

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// The grounder drops a rule whose body has an atom that nothing can derive, and it
// does not look into formulas. Where delingo reads the files, it declares the atoms of
// heads beforehand. This file is for the heads that it first sees after grounding.

// undeclared is an atom that a head may derive over a span of time.
type undeclared struct {
	atom        clingo.Symbol
	first, last int
	position    clingo.Position
}

// declareMissing adds the atoms that heads may derive up to the horizon, if no rule has missed them.
func (s *step) declareMissing() error {
	known := s.atoms.Signatures()
	checked := map[clingo.Symbol]span{}
	for _, u := range s.undeclared {
		wanted := span{first: u.first, last: min(u.last, s.horizon)}
		if done, ok := checked[u.atom]; ok && done.join(wanted) == done {
			continue
		}
		checked[u.atom] = wanted
		for time := wanted.first; time <= wanted.last; time++ {
			found := s.atoms.FindAt(u.atom, time)
			if found.Fact || found.Literal != 0 {
				continue
			}
			if slices.Contains(known, found.Symbol.Signature()) {
				return diagnostic.Errorf(u.position, "a formula in a head may derive %s, but clingo has grounded the other rules as if "+
					"nothing could; let delingo see the source (files=[...] or rewrite_ast), or declare such atoms, as in \"#external %[1]s.\"", found.Symbol)
			}
			s.External(s.Atom(found.Symbol), clingo.ExternalFalse)
		}
	}
	for i := range s.undeclared {
		s.undeclared[i].first = max(s.undeclared[i].first, s.horizon+1)
	}
	s.undeclared = slices.DeleteFunc(s.undeclared, func(u undeclared) bool { return u.first > u.last })
	return nil
}

// Announce declares, before a time point is grounded, the atoms of all such heads so far.
func (d *Deriver) Announce(time int) error {
	if len(d.announced) == 0 || !d.Growing {
		return nil
	}
	return d.Control.Backend(func(backend clingo.Backend) error {
		for _, atom := range d.announced {
			if found := d.Control.Atoms().FindAt(atom, time); !found.Fact && found.Literal == 0 {
				backend.External(backend.Atom(found.Symbol), clingo.ExternalFalse)
			}
		}
		return nil
	})
}
