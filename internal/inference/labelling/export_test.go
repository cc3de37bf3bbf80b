package labelling

// HasOwnProof reports that some time point after the trial was not covered by the lemma ahead.
func (l *Labelling) HasOwnProof() bool { return l.lemmas.Last != nil }
