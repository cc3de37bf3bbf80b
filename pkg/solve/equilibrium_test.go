package solve_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

// temporalProgram is a random program, both as text and as a theory of temporal equilibrium logic.
type temporalProgram struct {
	formulatest.Generator
	kind   string
	text   strings.Builder
	theory []formula.ID
	// mayBeRefused says that a positive formula looks ahead.
	mayBeRefused bool
}

type piece struct {
	text    string
	formula formula.ID
}

func (p *temporalProgram) atom(shift int) piece {
	return p.atomOf(formulatest.Below(p.T, p.Slots), shift)
}

func (p *temporalProgram) atomOf(slot, shift int) piece {
	f := p.Store.Counted(formula.OpPrevious, p.Store.Atom(slot), -shift)
	if shift > 0 {
		f = p.Store.Counted(formula.OpNext, p.Store.Atom(slot), shift)
	}
	switch {
	case p.kind == "telingo":
		return piece{strings.Repeat("'", -shift) + formulatest.Name(slot), f}
	case shift == 0:
		return piece{formulatest.Name(slot) + "(@)", f}
	}
	return piece{fmt.Sprintf("%s(@%+d)", formulatest.Name(slot), shift), f}
}

func (p *temporalProgram) temporal(formulas ...formula.ID) string {
	var texts []string
	for _, f := range formulas {
		texts = append(texts, p.Store.Format(f, formulatest.Name))
	}
	return map[bool]string{true: "&tel{ ", false: "&tel(@){ "}[p.kind == "telingo"] + strings.Join(texts, " ; ") + " }"
}

func (p *temporalProgram) head(formulas bool) piece {
	atom := p.atom(0)
	switch choice := formulatest.Below(p.T, 8); {
	case formulas && choice == 0:
		f, g := p.Head(2), p.Head(2)
		return piece{p.temporal(f, g), p.Store.Binary(formula.OpOr, f, g)}
	case formulas && choice < 3:
		// These alternatives never hold, but make the disjunction too large to distribute.
		f := p.Head(3)
		for range 12 {
			f = p.Store.Binary(formula.OpOr, f, p.Store.Binary(formula.OpAnd, formula.False, p.Store.Counted(formula.OpNext, p.Store.Atom(0), 1)))
		}
		f = p.Store.Binary(formulatest.Pick(p.T, formula.OpOr, formula.OpUntil, formula.OpRelease), p.Head(1), f)
		return piece{p.temporal(f), f}
	case formulas:
		f := p.Head(formulatest.Pick(p.T, 1, 2, 3, 3, 4))
		return piece{p.temporal(f), f}
	case choice < 2:
		return piece{"{ " + atom.text + " }", p.Store.Binary(formula.OpOr, atom.formula, p.Store.Unary(formula.OpNot, atom.formula))}
	}
	return atom
}

func (p *temporalProgram) literal() piece {
	not := func(l piece) piece { return piece{"not " + l.text, p.Store.Unary(formula.OpNot, l.formula)} }
	shift := formulatest.Pick(p.T, 0, 0, -1, 1)
	if p.kind != "fixed" {
		shift = min(shift, 0)
	}
	switch formulatest.Below(p.T, 12) {
	case 0:
		return not(p.atom(shift))
	case 1:
		f := p.Temporal(2)
		return not(piece{p.temporal(f), f})
	case 2:
		f := p.Temporal(1)
		p.mayBeRefused = true
		return piece{p.temporal(f), f}
	case 3, 4, 5, 6:
		f := p.Past(formulatest.Pick(p.T, 1, 2, 3))
		return piece{p.temporal(f), f}
	case 7:
		atom := p.atom(shift)
		return piece{"#count{ 1 : " + atom.text + " ; 2 : #false } > 0", atom.formula}
	}
	return p.atom(shift)
}

func (p *temporalProgram) drawRule(head piece, length int) {
	var body []piece
	for range length {
		body = append(body, p.literal())
	}
	p.addRule(formulatest.Pick(p.T, "initial", "always", "always", "dynamic"), head, body...)
}

func (p *temporalProgram) addRule(part string, head piece, literals ...piece) {
	s, body, texts := p.Store, formula.True, []string{"#true"}
	for _, literal := range literals {
		body, texts = s.Binary(formula.OpAnd, body, literal.formula), append(texts, literal.text)
	}
	if part == "dynamic" {
		body = s.Binary(formula.OpAnd, body, s.Unary(formula.OpNot, formula.Initial))
	}
	rule, text := s.Binary(formula.OpImplies, body, head.formula), head.text+" :- "+strings.Join(texts, ", ")
	if part != "initial" {
		rule = s.Binary(formula.OpRelease, formula.False, rule)
	}
	p.theory = append(p.theory, rule)
	switch p.kind {
	case "fixed":
		text = strings.ReplaceAll(text, "@", "T") + ", T = " + map[string]string{"initial": "0", "always": "0..horizon", "dynamic": "1..horizon"}[part]
	case "incmode":
		text = map[string]string{"initial": "#program base. ", "always": "#program check(t). ", "dynamic": "#program step(t). "}[part] +
			strings.ReplaceAll(text, "@", map[bool]string{true: "0", false: "t"}[part == "initial"])
	default:
		text = "#program " + part + ". " + text
	}
	p.text.WriteString(text + ".\n")
}

// addLoop makes two atoms derive each other. Only a program that is grounded at once can do so across time points.
func (p *temporalProgram) addLoop() {
	shift := 0
	if p.kind == "fixed" {
		shift = formulatest.Pick(p.T, 0, 1, 1)
	}
	first, second := formulatest.Below(p.T, p.Slots), formulatest.Below(p.T, p.Slots)
	for range 2 {
		p.addRule("always", p.atomOf(first, 0), p.atomOf(second, shift))
		first, second, shift = second, first, -shift
	}
}

func drawTemporalProgram(t *rapid.T, kind string) *temporalProgram {
	p := &temporalProgram{Generator: formulatest.Generator{T: t, Store: formula.NewStore(), Slots: formulatest.Pick(t, 2, 3), Windows: 2}, kind: kind}
	p.text.WriteString(map[string]string{"incmode": "#show a/1. #show b/1. #show c/1. #program step(t).\n", "telingo": "#program always.\n"}[kind])
	for range formulatest.Pick(t, 0, 1, 1, 1, 2) {
		p.drawRule(p.head(true), formulatest.Pick(t, 0, 0, 1))
	}
	if formulatest.Below(t, 3) == 0 {
		p.addLoop()
	}
	for range formulatest.Pick(t, 0, 1, 2, 3, 4) {
		p.drawRule(p.head(false), formulatest.Pick(t, 0, 1, 1, 1, 1, 2))
	}
	return p
}

func (p *temporalProgram) equilibria(horizons solve.Range) modelSets {
	models := modelSets{}
	for horizon := horizons.Min; horizon <= horizons.Max; horizon++ {
		logic := formulatest.Equilibrium{Store: p.Store, Slots: p.Slots, Horizon: horizon}
		for _, trace := range logic.Models(p.theory) {
			var atoms []string
			for bit := range p.Slots * (horizon + 1) {
				if slot, time := bit%p.Slots, bit/p.Slots; logic.Has(trace, slot, time) {
					atoms = append(atoms, fmt.Sprintf("%s(%d)", formulatest.Name(slot), time))
				}
			}
			models.add(horizon, atoms)
		}
	}
	return models.sorted()
}

func TestFormulasDeriveAsInTemporalEquilibriumLogic(t *testing.T) {
	t.Parallel()
	for _, kind := range []string{"fixed", "incmode", "telingo"} {
		t.Run(kind, func(t *testing.T) {
			solved := 0
			rapid.Check(t, func(t *rapid.T) {
				p := drawTemporalProgram(t, kind)
				options := upTo(5-p.Slots, drawPropagatorOptions(t))
				options.Horizon.Min = formulatest.Pick(t, 0, 0, 0, 1, options.Horizon.Max)
				if formulatest.Below(t, 6) == 0 {
					options = upTo(options.Horizon.Max, solve.Options{Engine: "tseitin", Verify: true})
				}
				actual, _, err := attempt(solve.Input{Text: p.text.String()}, options)
				if err != nil && p.mayBeRefused && strings.Contains(err.Error(), "depends on itself") {
					return
				}
				require.NoError(t, err, p.text.String())
				require.Equal(t, p.equilibria(*options.Horizon), actual, "%s%+v from %d", p.text.String(), options, options.Horizon.Min)
				solved += min(len(actual), 1)
			})
			require.Greater(t, solved, 50)
		})
	}
}
