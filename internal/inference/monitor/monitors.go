package monitor

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/alphabet"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/inference/labelling"
	"github.com/delingo/delingo/internal/inference/product"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
)

// maxExpansion keeps out long repetitions and windows, whose DFAs count steps.
const maxExpansion = 2000

// maxProducts is for one monitor.
const maxProducts = 8

// A construction that fails costs some tens of milliseconds.
var monitorBudget = automaton.Budget{States: 1100, Nodes: 200_000}

// Requirement is a formula that is to hold at time 0.
type Requirement struct {
	Formula formula.ID
	// Atoms has each slot's atom, without the time.
	Atoms []clingo.Symbol
	// Origin is the caller's number for it.
	Origin int
}

// Monitor is the minimal DFA of some requirements, over only the letters that the program allows.
type Monitor struct {
	Members []Requirement
	*alphabet.Spelling
	// DFA is replaced when the alphabet grows.
	DFA *automaton.Table
	// Products has the DFA with each variable that goes with its letters, or alone if there is none.
	Products []*product.Product

	// selection is nil if the monitor is worth its size only while its letters follow from one variable.
	selection *labelling.Selection
	failed    bool
	// tooLargeWith has the monitors that this one could not be joined with.
	tooLargeWith []*Monitor
}

// atomsOf returns the distinct atoms of some requirements.
func atomsOf(members ...Requirement) (atoms []clingo.Symbol) {
	for _, member := range members {
		for _, atom := range member.Atoms {
			if !slices.Contains(atoms, atom) {
				atoms = append(atoms, atom)
			}
		}
	}
	return atoms
}

// Labellings returns those of the variables that the letters move.
func (m *Monitor) Labellings() []*labelling.Labelling {
	if m.selection == nil {
		return nil
	}
	return m.selection.Chosen
}

// Labelling returns that of the variable which the letters move and which always has a value, or nil.
func (m *Monitor) Labelling() *labelling.Labelling {
	if m.selection == nil {
		return nil
	}
	return m.selection.Main
}

// determinize keeps a monitor's DFA in step with its  It fails if that is too large.
func (m *Monitor) determinize(store *formula.Store) bool {
	if m.DFA != nil && len(m.DFA.Moves[automaton.Start]) == len(m.Alphabet) {
		return true
	}
	all := formula.True
	for _, member := range m.Members {
		slots := make([]int, len(member.Atoms))
		for slot, atom := range member.Atoms {
			slots[slot] = slices.Index(m.Atoms, atom)
		}
		all = store.Binary(formula.OpAnd, all, store.Rename(member.Formula, slots))
	}
	letters := make([][]bool, len(m.Alphabet))
	for place, letter := range m.Alphabet {
		for slot := range m.Atoms {
			letters[place] = append(letters[place], letter.Has(slot))
		}
	}
	if store.Expansion(all) > maxExpansion {
		return false
	}
	circuit, err := automaton.Compile(store, all)
	if err == nil {
		m.Products = nil
		m.DFA, err = automaton.DeterminizeOver(context.Background(), circuit, letters, monitorBudget)
	}
	return err == nil
}

// HasGoal reports that the DFA has a state that does not accept, but from which it still can.
// Without one, the requirements are safety properties, and acceptance is never far.
func (m *Monitor) HasGoal() bool {
	for _, moves := range m.DFA.Moves {
		for _, state := range moves {
			if !m.DFA.Final[state] && slices.ContainsFunc(m.DFA.Moves[state], func(next int) bool { return m.DFA.Final[next] }) {
				return true
			}
		}
	}
	return false
}

// pairWithVariables brings the products up to date. Unless withGoals, only variables that the letters move get one.
func (m *Monitor) pairWithVariables(withGoals bool) {
	var wanted []*product.Product
	want := func(v *invariant.Variable, moves *labelling.Labelling) {
		if old := slices.IndexFunc(m.Products, func(p *product.Product) bool { return p.Pairs(v, moves) }); old >= 0 {
			wanted = append(wanted, m.Products[old])
		} else {
			wanted = append(wanted, product.New(m.DFA, m.Spelling, v, moves))
		}
	}
	if m.ReadsActions() {
		for _, l := range m.Labellings() {
			want(l.Variable, l)
		}
	}
	for _, v := range m.StateVariables() {
		if len(wanted) < maxProducts && withGoals {
			want(v, nil)
		}
	}
	if len(wanted) == 0 {
		want(nil, nil)
	}
	m.Products = wanted
}

// Describe writes the monitor for people to read, with the horizons that it rules out up to a studied one.
func (m *Monitor) Describe(text *strings.Builder, store *formula.Store, horizon int) {
	fmt.Fprintf(text, "monitor: %d states, %d letters\n", m.DFA.States(), len(m.Alphabet))
	for _, member := range m.Members {
		fmt.Fprintf(text, "  formula: %s\n", store.Format(member.Formula, func(slot int) string { return member.Atoms[slot].String() }))
	}
	for _, letter := range m.Alphabet {
		var atoms []string
		for slot, atom := range m.Atoms {
			if letter.Has(slot) {
				atoms = append(atoms, atom.String())
			}
		}
		fmt.Fprintf(text, "  letter: {%s}\n", strings.Join(atoms, " "))
	}
	for _, p := range m.Products {
		first := 0
		for first <= horizon && p.RulesOut(first) {
			first++
		}
		if p.Variable != nil {
			fmt.Fprintf(text, "  with %s: no horizon below %d\n", p.Variable, first)
		} else {
			fmt.Fprintf(text, "  alone: no horizon below %d\n", first)
		}
	}
}
