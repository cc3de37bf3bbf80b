package inference

import (
	"context"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/ground"
)

const (
	// Monitors are for a few constraints on a hard problem.
	maxRequirements = 256
	maxMonitors     = 64
	// A joint DFA can be as large as the product of its members'.
	maxJoined           = 8
	maxJoinedByVariable = 24
	// fewStates is a size up to which a joint DFA costs little, whether or not it helps.
	fewStates = 32
	// maxExpansion keeps out long repetitions and windows, whose DFAs count steps.
	maxExpansion = 2000
	// maxProducts is for one monitor.
	maxProducts = 8
)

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
	Atoms   []clingo.Symbol
	// Alphabet only grows, so a place in it keeps its meaning. DFA is replaced when it does.
	Alphabet  []Letter
	LettersAt []LetterSet
	DFA       *automaton.Table
	// Labellings has the variables that the letters move. Labelling is the one among them that always has a value, or nil.
	Labellings []*Labelling
	Labelling  *Labelling
	// Products has the DFA with each variable that goes with its letters, or alone if there is none.
	Products []*Product

	// mentioned has the atoms with all their subterms.
	mentioned map[clingo.Symbol]bool
	// readsActions says that some letter did not follow from the value of one variable.
	readsActions bool
	// needsVariable says that only a variable makes the monitor worth its size, so it fails when that one ends.
	needsVariable bool
	failed        bool
	letterLemma   *letterLemma
	// labelled counts the time points that have been labelled, and trials has the labellings yet to be chosen from.
	labelled int
	trials   []*Labelling
	// tooLargeWith has the monitors that this one could not be joined with.
	tooLargeWith []*Monitor
}

func newMonitor(members ...Requirement) *Monitor {
	m := &Monitor{Members: members}
	for _, member := range members {
		for _, atom := range member.Atoms {
			if !slices.Contains(m.Atoms, atom) {
				m.Atoms = append(m.Atoms, atom)
			}
		}
	}
	return m
}

func (s *Study) slotsOf(m *Monitor) [][]*observation {
	slots := make([][]*observation, len(m.Atoms))
	for slot, atom := range m.Atoms {
		slots[slot] = s.observations[atom]
	}
	return slots
}

// Require gives monitors to formulas. Those that share atoms get one together.
func (s *Study) Require(requirements []Requirement) {
	var groups [][]Requirement
	for _, r := range requirements[:min(len(requirements), maxRequirements)] {
		i := slices.IndexFunc(groups, func(group []Requirement) bool {
			joint := newMonitor(append(slices.Clip(group), r)...)
			return len(group) < maxJoined && len(joint.Atoms) <= MaxSlots && len(joint.Atoms) < len(newMonitor(group...).Atoms)+len(r.Atoms)
		})
		if i >= 0 && !s.options.NoJoining {
			groups[i] = append(groups[i], r)
		} else {
			groups = append(groups, []Requirement{r})
		}
	}
	for _, r := range requirements {
		for _, atom := range r.Atoms {
			s.observed[ground.TimedPredicate(atom)] = true
		}
	}
	for _, group := range groups {
		s.start(newMonitor(group...))
	}
}

func (s *Study) start(m *Monitor) {
	if len(m.Atoms) > MaxSlots {
		s.split(m)
	} else if len(s.Monitors) < maxMonitors {
		s.Monitors, m.mentioned = append(s.Monitors, m), map[clingo.Symbol]bool{}
		m.mention(m.Atoms)
		s.noteSubjects(m)
	}
}

func (s *Study) noteSubjects(m *Monitor) {
	uses := map[clingo.Symbol]int{}
	for _, atom := range m.Atoms {
		for _, term := range atom.Arguments() {
			if uses[term]++; uses[term] > 1 && 2*uses[term] >= len(m.Atoms) && !slices.Contains(s.subjects, owner{term}) {
				s.subjects = append(s.subjects, owner{term})
			}
		}
	}
}

func (m *Monitor) mention(terms []clingo.Symbol) {
	for _, term := range terms {
		m.mentioned[term] = true
		m.mention(term.Arguments())
	}
}

// split starts a monitor for each member of one that has failed, or for each conjunct of its only member.
func (s *Study) split(m *Monitor) {
	parts := m.Members
	if len(parts) == 1 {
		parts = conjuncts(s.store, parts[0])
	}
	for i := 0; len(parts) > 1 && i < len(parts); i++ {
		s.start(newMonitor(parts[i]))
	}
}

// conjuncts returns the parts of a conjunction, each with only its own atoms.
func conjuncts(store *formula.Store, whole Requirement) (parts []Requirement) {
	for pending := []formula.ID{whole.Formula}; len(pending) > 0; {
		f := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if node := store.Node(f); node.Op == formula.OpAnd {
			pending = append(pending, node.Right, node.Left)
			continue
		}
		part, slots := Requirement{Origin: whole.Origin}, make([]int, len(whole.Atoms))
		for _, slot := range store.Slots(f) {
			slots[slot], part.Atoms = len(part.Atoms), append(part.Atoms, whole.Atoms[slot])
		}
		part.Formula = store.Rename(f, slots)
		parts = append(parts, part)
	}
	return parts
}

// determinize keeps a monitor's DFA in step with its alphabet. It fails if that is too large.
func (s *Study) determinize(m *Monitor) bool {
	if m.DFA != nil && len(m.DFA.Moves[automaton.Start]) == len(m.Alphabet) {
		return true
	}
	all := formula.True
	for _, member := range m.Members {
		slots := make([]int, len(member.Atoms))
		for slot, atom := range member.Atoms {
			slots[slot] = slices.Index(m.Atoms, atom)
		}
		all = s.store.Binary(formula.OpAnd, all, s.store.Rename(member.Formula, slots))
	}
	letters := make([][]bool, len(m.Alphabet))
	for place, letter := range m.Alphabet {
		for slot := range m.Atoms {
			letters[place] = append(letters[place], letter.Has(slot))
		}
	}
	if s.store.Expansion(all) > maxExpansion {
		return false
	}
	circuit, err := automaton.Compile(s.store, all)
	if err == nil {
		m.Products = nil
		m.DFA, err = automaton.DeterminizeOver(context.Background(), circuit, letters, monitorBudget)
	}
	return err == nil
}

// replaceFailed splits the monitors that have too many letters or states, and reports whether there were any.
func (s *Study) replaceFailed() bool {
	var failed []*Monitor
	s.Monitors = slices.DeleteFunc(s.Monitors, func(m *Monitor) bool {
		if m.failed = m.failed || !s.determinize(m); m.failed {
			failed = append(failed, m)
		}
		return m.failed
	})
	for _, m := range failed {
		s.split(m)
	}
	return len(failed) > 0
}

// stateVariables returns the variables that a monitor's atoms last followed from.
func (s *Study) stateVariables(m *Monitor) (variables []*Variable) {
	for _, observations := range s.slotsOf(m) {
		for _, o := range slices.Backward(observations) {
			if o.variable != nil {
				if !slices.Contains(variables, o.variable) {
					variables = append(variables, o.variable)
				}
				break
			}
		}
	}
	return variables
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

// joinByVariable gives one monitor to a goal and the requirements that speak of nothing but the same variable.
// Places that a robot must each visit then become a tour.
func (s *Study) joinByVariable() {
	if s.options.NoJoining {
		return
	}
	// Goals go first, as they may use up the budget of states.
	tours := map[*Variable]*Monitor{}
	for _, goals := range []bool{true, false} {
		for _, m := range slices.Clone(s.Monitors) {
			variables := s.stateVariables(m)
			if m.readsActions || len(variables) != 1 || m.HasGoal() != goals {
				continue
			}
			// Goals that contradict each other leave a tour without a goal, which the second pass meets again.
			if tour := tours[variables[0]]; tour != nil && tour != m {
				tours[variables[0]] = s.join(tour, m)
			} else if goals {
				tours[variables[0]] = m
			}
		}
	}
}

// join replaces two monitors by their joint one, and returns that. If it is too large, it returns the first.
func (s *Study) join(tour, m *Monitor) *Monitor {
	if slices.Contains(m.tooLargeWith, tour) || len(tour.Members)+len(m.Members) > maxJoinedByVariable {
		return tour
	}
	joint := s.stateMonitor(slices.Concat(tour.Members, m.Members))
	// A safety property with a memory, such as "at most once", doubles the states and hardly changes a distance.
	if joint == nil || !m.HasGoal() && joint.DFA.States() > max(fewStates, tour.DFA.States()+m.DFA.States()) {
		m.tooLargeWith = append(m.tooLargeWith, tour)
		return tour
	}
	s.Monitors[slices.Index(s.Monitors, tour)] = joint
	s.Monitors = slices.DeleteFunc(s.Monitors, func(other *Monitor) bool { return other == m })
	return joint
}

// stateMonitor returns a monitor up to the horizon for requirements whose atoms have been observed, or nil if it is too large.
func (s *Study) stateMonitor(members []Requirement) *Monitor {
	m := newMonitor(members...)
	m.labelled, m.needsVariable = s.horizon+1, true
	for time := range s.horizon + 1 {
		if len(m.Atoms) > MaxSlots || !s.spell(m, time) {
			return nil
		}
	}
	if !s.determinize(m) {
		return nil
	}
	return m
}

// pairWithVariables brings a monitor's products up to date.
func (s *Study) pairWithVariables(m *Monitor) {
	var wanted []*Product
	for _, l := range m.Labellings {
		if m.readsActions {
			wanted = append(wanted, &Product{Variable: l.Variable, labelling: l})
		}
	}
	for _, v := range s.stateVariables(m) {
		if len(wanted) < maxProducts && !s.options.NoGoals {
			wanted = append(wanted, &Product{Variable: v})
		}
	}
	if len(wanted) == 0 {
		wanted = append(wanted, &Product{})
	}
	for i, p := range wanted {
		if old := slices.IndexFunc(m.Products, func(old *Product) bool { return old.Variable == p.Variable && old.labelling == p.labelling }); old >= 0 {
			wanted[i] = m.Products[old]
		} else {
			p.monitor, p.sets = m, newStateSets(m.DFA)
		}
		wanted[i].slots = s.slotsOf(m)
	}
	m.Products = wanted
}
