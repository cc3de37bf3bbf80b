package transition

import "slices"

// Landmarks counts values of fluents that a plan has yet to bring about, and of which no step brings about two.
//
// Claim: no plan that goes on from a state ends in fewer steps than [Landmarks.Count] says.
//
// Why: a value is owed if the state lacks it and the goals imply it. For each owed value there is a later step that
// brings it about. What all such steps imply, before or after them, is owed too unless the state has it. A value
// is counted only if such a step has one of its achievers, and if those exclude the achievers of all other counted values.
// So each counted value that is owed takes a step of its own. Unit propagation over the step proves all of this.
//
// Example: a parcel must be at b, and each step has one action. Only unloading at b brings that about, which needs the
// parcel in the van and the van at b. So from a state in which both are at a, a plan has three steps or more.
type Landmarks struct {
	*guessSets
	all []landmark
	// goals counts the first of all, which the goals imply.
	goals int32
	// places has the place of each value in all. valuesOf has the values that a wire stands for, before or after the step.
	places   map[value]int32
	valuesOf map[Wire][]value
	// limit is the work at which the proofs stop.
	limit int

	// owed has the places that a count has come to, and each of those has the stamp.
	owed  []int32
	stamp int
}

// A value is that of a fluent: twice its place, plus one if it is false.
type value int32

type landmark struct {
	value
	counted bool
	// needs has the places of what a step implies that brings it about.
	needs []int32
	stamp int
}

// The proofs may take leastLandmarkWork, and landmarkWork for each edge of the circuit. A landmark that they do not get to is not counted.
const leastLandmarkWork, landmarkWork = 2_000_000, 60

// Landmarks returns those of a stepper for the system's Step. Their work counts as the stepper's.
func (s *Stepper) Landmarks() *Landmarks {
	l := &Landmarks{guessSets: s.guessSets, places: map[value]int32{}, valuesOf: map[Wire][]value{}, limit: s.work + leastLandmarkWork + landmarkWork*len(s.edges)}
	for v := range value(2 * len(l.Next)) {
		before, after := l.wires(v)
		l.valuesOf[before], l.valuesOf[after] = append(l.valuesOf[before], v), append(l.valuesOf[after], v)
	}
	l.goals = int32(len(l.place(l.implied(l.Goals...))))
	taken, counted := NewBits(len(l.Guesses)+1), 0
	for i := 0; i < len(l.all) && l.work < l.limit; i++ {
		achievers, needs := l.study(l.all[i].value)
		sharesStep := func(guess int32) bool { return taken.Has(guess) || !l.excluded(guess).includes(taken) }
		if len(achievers) > 0 && !slices.ContainsFunc(achievers, sharesStep) {
			for _, guess := range achievers {
				taken.Flip(guess)
			}
			l.all[i].counted = true
			counted++
		}
		// This may move the list.
		places := l.place(needs)
		l.all[i].needs = places
	}
	// A plan that goes on has one more step in any case.
	if counted < 2 {
		l.goals = 0
	}
	l.places, l.valuesOf = nil, nil
	return l
}

func (l *Landmarks) wires(v value) (before, after Wire) {
	return l.State[v>>1] ^ Wire(v&1), l.Next[v>>1] ^ Wire(v&1)
}

// place returns where some distinct values are among the landmarks, and adds those that are new.
func (l *Landmarks) place(values []value) (places []int32) {
	for _, v := range values {
		if _, known := l.places[v]; !known {
			l.places[v], l.all = int32(len(l.all)), append(l.all, landmark{value: v})
		}
		places = append(places, l.places[v])
	}
	return places
}

// implied returns the values, in order, that hold before or after each step in which some wires are true.
func (l *Landmarks) implied(wires ...Wire) (values []value) {
	l.probe(wires, func() {
		for _, wire := range l.pending {
			values = append(values, l.valuesOf[wire]...)
		}
	})
	slices.Sort(values)
	return slices.Compact(values)
}

// study returns guesses of which each step that brings a value about has one, if it finds such, and what these steps imply.
func (l *Landmarks) study(v value) (achievers []int32, needs []value) {
	before, after := l.wires(v)
	achievers = l.raising(after).Append(nil)
	without := []Wire{before.Not()}
	for _, guess := range achievers {
		without = append(without, l.Guesses[guess].Wire.Not())
	}
	l.probe(without, func() {
		if !l.isTrue(after.Not()) {
			achievers = nil
		}
	})
	if len(achievers) == 0 {
		needs = l.implied(before.Not(), after)
	}
	for i, guess := range achievers {
		if l.work >= l.limit {
			return nil, nil
		}
		if found := l.implied(before.Not(), after, l.Guesses[guess].Wire, l.Guesses[guess].Allowed); i == 0 {
			needs = found
		} else {
			needs = slices.DeleteFunc(needs, func(need value) bool { _, also := slices.BinarySearch(found, need); return !also })
		}
	}
	// Those are no news: the state lacks the value, and has its opposite.
	return achievers, slices.DeleteFunc(needs, func(need value) bool { return need>>1 == v>>1 })
}

// Count returns a lower bound on the steps that a plan needs after a state, if it goes on.
func (l *Landmarks) Count(state Bits) (count int) {
	l.stamp, l.owed = l.stamp+1, l.owed[:0]
	owe := func(place int32) {
		if each := &l.all[place]; each.stamp != l.stamp && state.Has(int32(each.value>>1)) == (each.value&1 == 1) {
			each.stamp, l.owed = l.stamp, append(l.owed, place)
		}
	}
	for place := range l.goals {
		owe(place)
	}
	l.work += int(l.goals)
	for i := 0; i < len(l.owed); i++ {
		each := &l.all[l.owed[i]]
		if l.work += 1 + len(each.needs); each.counted {
			count++
		}
		for _, place := range each.needs {
			owe(place)
		}
	}
	return count
}
