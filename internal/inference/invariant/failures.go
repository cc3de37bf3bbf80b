package invariant

// Failures remembers the steps whose proofs were costly and failed. The same step of a variable that differs only in
// its owner, such as another crate, is then not tried. Nor is it at another horizon that is grounded afresh.
// The zero value has none. It is not safe for concurrent use.
type Failures struct{ steps map[stepKind]bool }

type stepKind struct {
	// groups have no owners.
	groups [maxGroups]groupKey
	time   int
}

func (v *Variable) nextStepKind() stepKind {
	kind := stepKind{time: len(v.Steps)}
	for i, g := range v.groups {
		kind.groups[i] = groupKey{form: g.form, places: g.places}
	}
	return kind
}

func (f *Failures) add(kind stepKind) {
	if f.steps == nil {
		f.steps = map[stepKind]bool{}
	}
	f.steps[kind] = true
}
