package derive

import (
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Classify finds out from the ground rules which new temporal atoms are heads, and
// which are positive in a body. It is for programs whose source has not told.
func (d *Deriver) Classify(constraints []theory.Constraint) error {
	if len(constraints) == 0 {
		d.scanned = d.Ground.End()
		return nil
	}
	const inHead, inBody, positive = 1, 2, 4
	places := make(map[literal]int, len(constraints))
	for _, c := range constraints {
		places[c.Literal] = 0
	}
	note := func(atom literal, place int) {
		if before, temporal := places[atom]; temporal {
			places[atom] = before | place
		}
	}
	for rule := range d.Ground.Rules(d.scanned) {
		for _, atom := range rule.Head {
			note(atom, inHead)
		}
		for _, l := range rule.Body {
			if note(max(l, -l), inBody); l > 0 && len(rule.Head) > 0 {
				note(l, positive)
			}
		}
	}
	for i, c := range constraints {
		var err error
		switch place := places[c.Literal]; {
		case c.Role != theory.Checked:
		case place&inHead != 0 && place&inBody != 0:
			err = diagnostic.Errorf(c.Position, "%s stands both in a head and in a body, and clingo has made one atom of the two; "+
				"let delingo see the source (files=[...] or rewrite_ast)", c.Format(d.Store))
		case place&inHead != 0:
			c.Role = theory.UndeclaredHead
			constraints[i], err = c.AsHead(d.Store)
		case place&positive != 0:
			constraints[i].Role = theory.Premise
		}
		if err != nil {
			return err
		}
	}
	d.scanned = d.Ground.End()
	return nil
}
