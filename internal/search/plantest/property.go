package plantest

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

// Property is constraints on the plans of a program, in that program's notation.
type Property struct {
	Text string
	// Holds decides them by definition.
	Holds func(formula.Trace) bool
}

// DrawProperty returns formulas, plain constraints, constraints with variables, and some that need helper rules.
func (p *Program) DrawProperty(t *rapid.T) Property {
	d, store := &drawing{Program: p, t: t}, p.Store
	atom, not := store.Atom, func(f formula.ID) formula.ID { return store.Unary(formula.OpNot, f) }
	never := func(f, g formula.ID) formula.ID { return not(store.Binary(formula.OpAnd, f, g)) }
	names := strings.NewReplacer("GOAL", p.Atoms[0], "SPOT", p.Atoms[1], "TEL", map[bool]string{true: "&tel", false: "&tel(NOW)"}[p.Kind == program.Telingo])
	meaning := &Program{Store: store}
	add := func(w when, f formula.ID, texts ...string) {
		meaning.constraints = append(meaning.constraints, constraint{when: w, formula: f})
		for _, text := range texts {
			d.statements = append(d.statements, statement{w, names.Replace(text)})
		}
	}
	for range formulatest.Pick(t, 1, 1, 2) {
		switch w := formulatest.Pick(t, atStart, always, always, atEnd); formulatest.Below(t, 7) {
		case 0:
			add(w, never(atom(1), atom(2)), formulatest.Pick(t, ":- SPOT^0, open^0.", "not SPOT^0 :- open^0."))
		case 1:
			d.statements = append(d.statements, statement{always, names.Replace("seen^0 :- SPOT^0.")}, statement{eachStep, "seen^0 :- seen^-1."})
			add(w, never(atom(0), not(store.Binary(formula.OpSince, formula.True, atom(1)))), ":- GOAL^0, not seen^0.")
		case 2:
			soon := func(slot int) formula.ID { return store.Counted(formula.OpNext, atom(slot), 1) }
			add(w, store.Binary(formula.OpAnd, never(soon(0), atom(2)), never(soon(1), atom(2))), fmt.Sprintf(
				":- TEL{ > at(r,X) }, open^0, X = (%s;%s).", strings.Trim(p.Atoms[0], "at(r,)"), strings.Trim(p.Atoms[1], "at(r,)")))
		case 3:
			add(w, not(store.Binary(formula.OpUntil, formula.True, atom(0))), ":- TEL{ >? GOAL }.")
		default:
			c := d.drawConstraint()
			meaning.constraints, d.statements = append(meaning.constraints, c), append(d.statements, d.statementOf(c))
		}
	}
	return Property{p.written.write(d.statements), meaning.accepts}
}
