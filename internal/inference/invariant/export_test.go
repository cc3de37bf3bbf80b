package invariant

func (v *Variable) Names(nodes []int) string { return v.names(nodes) }

func (v *Variable) HasLemmaAhead() bool { return v.lemmas.Ahead != nil }

// LastProof returns the latest time point that had a proof of its own.
func (v *Variable) LastProof() int { return v.lemmas.Last.Time() }
