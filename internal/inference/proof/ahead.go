package proof

import "slices"

const (
	// Fewer steps than minSaved are not worth a window ahead.
	minSaved = 3
	// Goals are felt some steps before the horizon, which makes those steps special.
	goalMargin = 2
	// maxAttempts bounds the proofs ahead for one lemma. A new one follows if the variables have changed.
	maxAttempts = 3
)

// ahead is the window ahead, with the variables that it takes to have one value at most.
type ahead struct {
	window  *Window
	assumed []Exclusive
	// time is the window's. It was chosen for the horizon chosenFor.
	time, chosenFor int
}

// Attempts counts the proofs ahead for one lemma.
type Attempts struct {
	count int
	last  *premises
}

// timeAhead returns the first time point whose window, and the rules that it reads, are about as large as any.
func (p *Prover) timeAhead(from int) int {
	if p.ahead.chosenFor != p.Horizon() {
		last, most := p.Horizon()-goalMargin, 0
		for time := from; time <= last; time++ {
			most = max(most, len(p.RulesAt(time)))
		}
		first := from
		for first < last && 200*len(p.RulesAt(first)) < 199*most {
			first++
		}
		p.ahead.time, p.ahead.chosenFor = min(first+LookBack, last), p.Horizon()
	}
	return p.ahead.time
}

// WindowAhead returns the window ahead, if a time point entails it and a lemma has not been tried in it. Otherwise it returns nil.
//
// While more and more can be reached, no step is like the one before. If later steps have been grounded, lemmas are
// proved in the window of one at which the growth has ended, and the earlier steps are special cases of it.
//
// That window assumes that some variables have one value at most at its earlier time point, which is not proved yet.
// So nothing that it shows is a fact about its own time. It is used only through [Prover.Holds], which checks these mutexes
// like any other premise, against steps that have been proved. That is the hypothesis of an induction over time.
func (p *Prover) WindowAhead(time int, tried *Attempts, variables func() []Exclusive) *Window {
	if p.NoLemmas || tried.count == maxAttempts || time+minSaved+goalMargin > p.Horizon() || p.work <= 0 {
		return nil
	}
	a, target, assumed := &p.ahead, p.timeAhead(time), variables()
	if a.window == nil || a.window.Time() != target || !slices.Equal(assumed, a.assumed) {
		var mutexes []Mutex
		for _, v := range assumed {
			mutexes = append(mutexes, Mutex{v, target - 1, v.PossibleAtoms(target - 1)})
		}
		a.window, a.assumed = p.newWindow(target, mutexes, a.window), assumed
	}
	w := a.window
	if tried.last == w.premises || !w.consistent || !p.HasWorkToSpare() || !p.entailment.holds(w.premises, time) {
		return nil
	}
	tried.count, tried.last = tried.count+1, w.premises
	return w
}
