package clingo

// TimeArgument says where the atoms of a predicate have their time.
type TimeArgument struct {
	// Index counts from 0, and is below the predicate's arity.
	Index int
	// Timeless says that the number there is data. [Atoms.FindAt] and [Atoms.TimedSince] go by Index all the same.
	Timeless bool
}

// TimeArguments has an entry for some predicates. Any other has its time last, if it has an argument.
type TimeArguments map[Signature]TimeArgument

// Argument returns the index of a predicate's time, and whether it has one.
func (t TimeArguments) Argument(predicate Signature) (index int, timed bool) {
	if found, ok := t[predicate]; ok {
		return found.Index, !found.Timeless
	}
	return predicate.Arity - 1, predicate.Arity > 0
}

// SetTimeArguments tells the control's [Atoms] where times are. The map must not change afterwards.
func (c *Control) SetTimeArguments(times TimeArguments) {
	c.times, c.timesAreLast = times, true
	for predicate, found := range times {
		c.timesAreLast = c.timesAreLast && found.Index == predicate.Arity-1
	}
}

// TimeArguments returns what [Control.SetTimeArguments] has set, or nil.
func (a Atoms) TimeArguments() TimeArguments { return a.control.times }

// timeIndex returns where FindAt puts the time, or -1 for the end.
func (a Atoms) timeIndex(atom Symbol) int {
	// Reading a signature costs more than the look-up itself.
	if a.control.times == nil || a.control.timesAreLast {
		return -1
	}
	predicate := atom.Signature()
	predicate.Arity++
	index, _ := a.control.times.Argument(predicate)
	return index
}
