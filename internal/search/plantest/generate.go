package plantest

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

// The oracle goes up to one of these horizons. The long one costs far more, but only there does a bound extrapolate.
const shortHorizon, longHorizon = 7, 17

// Program is a planning program with temporal constraints.
type Program struct {
	Kind program.Kind
	Text string
	// Alike says that all steps have the same rules, which look at most two steps back and never ahead.
	// Finite says that the atoms of a time point, without their time, come from a finite set.
	Alike, Finite bool
	// Store has the formulas, and Atoms the names of their slots.
	Store *formula.Store
	Atoms []string

	// plain is the rules without the formulas, for clingo.
	plain string
	// written is the spelling of Text, and spelling that of plain.
	written, spelling spelling
	constraints       []constraint
	lastHorizon       int
}

// constraint requires a formula at some time points.
type constraint struct {
	when    when
	formula formula.ID
	theory  string
}

// drawing is a program in the making.
type drawing struct {
	*Program
	t          *rapid.T
	nodes      int
	statements []statement
}

// Draw returns a program of one of some kinds, or of any.
func Draw(t *rapid.T, kinds ...program.Kind) *Program {
	if len(kinds) == 0 {
		kinds = []program.Kind{program.Fixed, program.Incmode, program.Telingo}
	}
	p := &Program{Kind: formulatest.Pick(t, kinds...), Alike: true, Finite: true, Store: formula.NewStore()}
	p.lastHorizon = formulatest.Pick(t, shortHorizon, longHorizon)
	d := &drawing{Program: p, t: t, nodes: 3 + formulatest.Below(t, 5)}
	d.drawMap()
	d.add(movements)
	d.add(gates)
	for range formulatest.Pick(t, 0, 0, 1, 1, 2) {
		d.add(restrictions)
	}
	if d.add(outputs); d.oneIn(3) {
		d.add(prices)
	}
	p.Atoms = []string{fmt.Sprintf("at(r,%d)", d.nodes), fmt.Sprintf("at(r,%d)", formulatest.Below(t, d.nodes)), "open"}
	for range formulatest.Pick(t, 0, 1, 1, 1, 2, 2, 3) {
		p.constraints = append(p.constraints, d.drawConstraint())
	}
	d.write()
	return p
}

func (d *drawing) oneIn(n int) bool { return formulatest.Below(d.t, n) == n-1 }

// drawMap has few forks, so that long horizons have few models. The last node lies behind the bridge.
func (d *drawing) drawMap() {
	roads := []string{fmt.Sprintf("%d,%d", d.nodes, formulatest.Pick(d.t, d.nodes, d.nodes, 0))}
	for node := range d.nodes {
		next := node + 1
		if next == d.nodes {
			next = formulatest.Pick(d.t, node, node, node-1, 0)
		}
		if roads = append(roads, fmt.Sprintf("%d,%d", node, next)); d.oneIn(5) {
			roads = append(roads, fmt.Sprintf("%d,%d", node, formulatest.Below(d.t, d.nodes)))
		}
	}
	from := formulatest.Pick(d.t, d.nodes-1, formulatest.Below(d.t, d.nodes))
	d.statements = []statement{
		{static, fmt.Sprintf("road(%s). bridge(%d,%d).", strings.Join(roads, "; "), from, d.nodes)},
		{atStart, "at(r,0)^0."},
	}
}

func (d *drawing) add(features []feature) {
	f := formulatest.Pick(d.t, slices.DeleteFunc(slices.Clone(features), func(f feature) bool {
		return f.kinds != nil && !slices.Contains(f.kinds, d.Kind)
	})...)
	d.Alike, d.Finite = d.Alike && !f.unlike, d.Finite && !f.infinite
	late := d.lastHorizon - formulatest.Pick(d.t, 2, 4)
	numbers := strings.NewReplacer("LATE", strconv.Itoa(late), "NODE", strconv.Itoa(formulatest.Below(d.t, d.nodes+1)))
	for _, each := range f.statements {
		d.statements = append(d.statements, statement{each.when, numbers.Replace(each.text)})
	}
}

// drawConstraint favours the formulas from which horizons are ruled out.
func (d *drawing) drawConstraint() constraint {
	store := d.Store
	eventually := func(f formula.ID) formula.ID { return store.Binary(formula.OpUntil, formula.True, f) }
	c := constraint{when: atStart, theory: "tel"}
	switch formulatest.Below(d.t, 10) {
	case 0, 1, 2:
		c.formula = eventually(store.Atom(0))
	case 3:
		c.formula = eventually(store.Binary(formula.OpAnd, store.Atom(0), eventually(store.Atom(1))))
	case 4:
		c.formula = store.Unary(formula.OpNot, eventually(store.Atom(1)))
	case 5:
		c.formula = store.Counted(formula.OpNext, formula.True, 2+formulatest.Below(d.t, 6))
	case 6:
		evenSteps := store.Unary(formula.OpStar, store.Counted(formula.OpRepeat, formula.Step, 2))
		c.formula, c.theory = store.Binary(formula.OpDiamond, evenSteps, formula.Final), "del"
	default:
		c.formula, c.theory = formulatest.Generator{T: d.t, Store: store, Slots: len(d.Atoms)}.Either(2)
		c.when = formulatest.Pick(d.t, atStart, atStart, atEnd, always)
	}
	return c
}

func (d *drawing) statementOf(c constraint) statement {
	anchor := "(NOW)"
	if c.when == atStart || d.Kind == program.Telingo {
		anchor = ""
	}
	text := d.Store.Format(c.formula, func(slot int) string { return d.Atoms[slot] })
	return statement{c.when, fmt.Sprintf(":- not &%s%s{ %s }.", c.theory, anchor, text)}
}

var shownSignature = regexp.MustCompile(`^(#show -?\w+/)(\d)`)

func (d *drawing) write() {
	const last = 9
	d.spelling = spelling{d.Kind, formulatest.Pick(d.t, last, last, 0, 1)}
	rules := slices.Clone(d.statements)
	for _, c := range d.constraints {
		d.statements = append(d.statements, d.statementOf(c))
	}
	d.Text, d.written = d.spelling.write(d.statements), d.spelling
	// For clingo, a telingo program is one in incmode that has its time last.
	if d.Kind == program.Telingo {
		d.spelling = spelling{program.Incmode, last}
		for i, rule := range rules {
			if match := shownSignature.FindStringSubmatch(rule.text); match != nil {
				rules[i].text = fmt.Sprintf("%s%c.", match[1], match[2][0]+1)
			}
		}
	}
	d.plain = d.spelling.write(rules)
}
