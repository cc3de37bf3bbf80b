package inference

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// maxDerivation is how many rules may lie between a value and an atom that follows from it.
const maxDerivation = 3

// An observation says what a formula's atom is at one time point. Often that
// follows from one variable, as in(room) does from a robot's cell.
type observation struct {
	literal literal
	// value is the atom's, if that is the same in all models.
	value clingo.Truth
	// byNode has the value that follows from each node of the variable, which may be nil.
	variable *Variable
	byNode   []clingo.Truth
	// lemma is the latest one about the atom, or nil.
	lemma *observationLemma
}

// An observationLemma has what follows for an atom from each node of a variable.
type observationLemma struct {
	*premises
	atom     seenAtoms
	step     seenStep
	variable *Variable
	byNode   []clingo.Truth
	// attempts is shared by all lemmas about the atom.
	attempts *attempts
}

// given returns the atom's value if a variable is at a node. The variable may be nil.
func (o *observation) given(v *Variable, node int) clingo.Truth {
	if o.variable == nil || v == nil {
		return o.value
	}
	// A wider variable has the same atoms under other numbers.
	if v != o.variable {
		if node = o.variable.nodes[v.values[node]]; node == None {
			return clingo.Unassigned
		}
	}
	if node >= len(o.byNode) {
		return clingo.Unassigned
	}
	return o.byNode[node]
}

// observeAtoms notes what the atoms of the monitors are at a time point.
func (s *Study) observeAtoms(time int) {
	variables := slices.DeleteFunc(s.Variables(), func(v *Variable) bool { return len(v.Steps) <= time })
	// Of a robot's cells and a cell's robots, the first say more.
	slices.SortStableFunc(variables, func(a, b *Variable) int { return len(b.values) - len(a.values) })
	dependent := map[*Variable][]*observation{}
	for _, m := range s.Monitors {
		for _, atom := range m.Atoms {
			if len(s.observations[atom]) != time {
				continue
			}
			o := &observation{literal: s.symbolic.FindAt(atom, time).Literal}
			if time > 0 {
				o.lemma = s.observations[atom][time-1].lemma
			}
			s.observations[atom] = append(s.observations[atom], o)
			if o.value = s.valueOf(o.literal); o.value != clingo.Unassigned || len(variables) == 0 ||
				s.observeByLemma(o, time) || s.observeAhead(o, atom, time) {
				continue
			}
			if o.lemma == nil && s.settled(time) && s.observations[atom][time-1].value == clingo.Unassigned {
				continue
			}
			if w := s.Window(time); w != nil {
				v := w.variableBehind(o.literal, variables)
				dependent[v] = append(dependent[v], o)
			}
		}
	}
	for _, v := range variables {
		if dependent[v] != nil {
			if w := s.Window(time); w != nil {
				w.observe(v, &v.Steps[time], dependent[v])
			}
		}
	}
}

func (s *Study) observeByLemma(o *observation, time int) bool {
	l := o.lemma
	if l == nil || len(l.variable.Steps) <= time || l.variable.replaced ||
		!s.correspond(l.atom, time-l.time, []literal{o.literal}) || !s.covers(l.step, time-l.time, &l.variable.Steps[time]) || !s.mayReuse(time, l.premises) {
		return false
	}
	o.variable, o.byNode = l.variable, l.byNode
	return true
}

// observeAhead proves the lemma ahead, for an atom that has followed from a variable before.
func (s *Study) observeAhead(o *observation, atom clingo.Symbol, time int) bool {
	if o.lemma == nil || o.lemma.variable.lemmaAhead == nil {
		return false
	}
	v, w := o.lemma.variable, s.windowAhead(time, o.lemma.attempts)
	if w == nil || w.time != v.lemmaAhead.time {
		return false
	}
	later := &observation{literal: s.symbolic.FindAt(atom, w.time).Literal, lemma: o.lemma}
	w.observe(v, &v.lemmaAhead.to, []*observation{later})
	o.lemma = later.lemma
	return s.observeByLemma(o, time)
}

// variableBehind returns the variable that has an atom as a value, or else the first whose values its rules read.
func (w *Window) variableBehind(atom literal, variables []*Variable) *Variable {
	k, seen := w.knowledge, map[literal]bool{atom: true}
	for depth, atoms := 0, []literal{atom}; depth <= maxDerivation; depth++ {
		var next []literal
		for _, v := range variables {
			if slices.ContainsFunc(atoms, func(atom literal) bool { return v.nodes[k.info(atom).fluent] != None }) {
				return v
			}
		}
		for _, atom := range atoms {
			for _, rule := range w.supportsOf(atom) {
				conditions := w.conditionsOf(rule)
				*w.work -= len(conditions)
				for _, condition := range conditions {
					if condition = atomOf(condition); !seen[condition] && int(k.info(condition).time) == w.time+1 {
						seen[condition], next = true, append(next, condition)
					}
				}
			}
		}
		atoms = next
	}
	return nil
}

func (w *Window) observe(v *Variable, step *Step, observations []*observation) {
	atoms := make([]int32, len(observations))
	for i, o := range observations {
		// A node that is contradictory keeps this value, which is as true of it as any.
		o.variable, o.byNode = v, slices.Repeat([]clingo.Truth{clingo.False}, len(step.Literals))
		atoms[i] = w.local(o.literal)
	}
	w.narrowFanOut = true
	w.eachValue(step, step.Nodes(), atoms, func(node int, notFalse []int) bool {
		for _, i := range notFalse {
			if observations[i].byNode[node] = clingo.Unassigned; w.isTrue[atoms[i]] {
				observations[i].byNode[node] = clingo.True
			}
		}
		return true
	})
	w.narrowFanOut = false
	seen := w.seenStep(step)
	for _, o := range observations {
		if !slices.Contains(o.byNode, clingo.True) {
			o.variable, o.byNode = nil, nil
			continue
		}
		tried := &attempts{}
		if o.lemma != nil {
			tried = o.lemma.attempts
		}
		o.lemma = &observationLemma{w.premises, w.seenAtoms([]literal{o.literal}), seen, v, o.byNode, tried}
	}
}

// A cube gives values to some slots.
type cube struct{ known, values Letter }

func (c cube) admits(letter Letter) bool { return letter&c.known == c.values }

// cubeAt returns what is known of some atoms at a time point, if a variable is at a node.
func cubeAt(slots [][]*observation, time int, v *Variable, node int) (c cube) {
	for slot, observations := range slots {
		switch observations[time].given(v, node) {
		case clingo.True:
			c.values |= 1 << slot
			fallthrough
		case clingo.False:
			c.known |= 1 << slot
		}
	}
	return c
}
