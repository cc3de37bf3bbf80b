package inference

import "slices"

// While more and more can be reached, no step is like the one before. If later steps have been grounded,
// lemmas are proved in the window of one at which the growth has ended. That is the window ahead.

const (
	// Fewer steps than minSaved are not worth a window ahead.
	minSaved = 3
	// Goals are felt some steps before the horizon, which makes those steps special.
	goalMargin = 2
	// maxAttempts bounds the proofs ahead for one lemma. A new one follows if the variables have changed.
	maxAttempts = 3
)

// ahead is the window ahead, with the variables that it takes to have one value.
type ahead struct {
	window  *Window
	assumed []*Variable
	// time is the window's. It was chosen for the horizon chosenFor.
	time, chosenFor int
}

// attempts counts the proofs ahead for one lemma.
type attempts struct {
	count int
	last  *premises
}

// timeAhead returns the first time point whose window, and the rules that it reads, are about as large as any.
func (s *Study) timeAhead(from int) int {
	if s.ahead.chosenFor != s.horizon {
		last, most := s.horizon-goalMargin, 0
		for time := from; time <= last; time++ {
			most = max(most, len(s.rulesAt[time]))
		}
		first := from
		for first < last && 200*len(s.rulesAt[first]) < 199*most {
			first++
		}
		s.ahead.time, s.ahead.chosenFor = min(first+lookBack, last), s.horizon
	}
	return s.ahead.time
}

// windowAhead returns the window ahead, if a time point entails it and a lemma has not been tried in it. Otherwise it returns nil.
func (s *Study) windowAhead(time int, tried *attempts) *Window {
	if s.options.NoLemmas || tried.count == maxAttempts || time+minSaved+goalMargin > s.horizon || s.work <= 0 {
		return nil
	}
	a, target := &s.ahead, s.timeAhead(time)
	assumed := slices.DeleteFunc(s.Variables(), func(v *Variable) bool {
		return v.ended || v.failsAhead || v.Steps[len(v.Steps)-1].Explicit
	})
	if a.window == nil || a.window.time != target || !slices.Equal(assumed, a.assumed) {
		var mutexes []mutex
		for _, v := range assumed {
			mutexes = append(mutexes, mutex{v, target - 1, present(atomsAt(v.members(), target-1))})
		}
		a.window, a.assumed = s.newWindow(target, mutexes, a.window), assumed
	}
	w := a.window
	if tried.last == w.premises || !w.consistent || !w.hasWorkToSpare() || !s.entails(time, w.premises) {
		return nil
	}
	tried.count, tried.last = tried.count+1, w.premises
	return w
}
