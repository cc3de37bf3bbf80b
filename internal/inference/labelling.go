package inference

import "slices"

// Transition is a step that a variable may take, between places in its lists of values.
type Transition struct {
	From, To int
	// Letters has those that can go with the move.
	Letters LetterSet
}

// Labelling follows a variable through time, along with the letters of some slots.
type Labelling struct {
	// Values has the variable's atoms at each time point followed, and Moves every
	// way to get to them. The first moves are from place 0 of no list.
	Values   [][]Value
	Moves    [][]Transition
	Variable *Variable

	// seen has the letters that have gone with a move before. They are likely to
	// do so again, so they are not tried.
	seen map[[2]valueName]LetterSet
}

// NewLabelling returns a labelling that has not begun.
func NewLabelling(variable *Variable) *Labelling {
	return &Labelling{Variable: variable, seen: map[[2]valueName]LetterSet{}}
}

// Label extends a labelling to the window's time point. It fails unless it can
// prove that exactly one value is true there, as it has for the point before.
// If thorough, it goes beyond unit propagation to rule letters out.
func (w *Window) Label(c *Labelling, slots []literal, letters []Letter, thorough bool) (ok bool) {
	from, to := []Value{{}}, slices.Clip(c.Variable.values[w.time])
	sources, targets, spelling := []int32{always}, w.values(to), w.locals(slots)
	reached := []bool{true}
	if last := len(c.Values) - 1; last >= 0 {
		from, sources, reached = c.Values[last], w.values(c.Values[last]), make([]bool, len(c.Values[last]))
		for _, move := range c.Moves[last] {
			reached[move.To] = true
		}
	}
	var moves []Transition
	exclusive := w.boundedByOne(slices.DeleteFunc(slices.Clone(targets), w.isFalse))
	ok = len(to) > 0 && w.eachAlone(sources, 0, func(source int) bool {
		if !reached[source] {
			return true
		}
		if !w.hasWorkToSpare() || w.under(nil, negated(targets)...) || !exclusive && !w.pairwiseExclusive(targets) {
			return false
		}
		for target, l := range targets {
			w.under(func() {
				key := [...]valueName{from[source].name, to[target].name}
				if possible := w.possible(spelling, letters, c.seen[key], thorough); possible != 0 {
					if moves = append(moves, Transition{source, target, possible}); thorough {
						c.seen[key] = possible
					}
				}
			}, l)
		}
		return true
	})
	if ok {
		c.Values, c.Moves = append(c.Values, to), append(c.Moves, moves)
	}
	return ok
}

func (w *Window) values(values []Value) []int32 {
	locals := make([]int32, len(values))
	for i, value := range values {
		locals[i] = w.local(value.Literal)
	}
	return locals
}
