package timing

import "slices"

// votes counts, for each argument, the occurrences that pass a test.
func (f *finder) votes(s subject, test func(u use, index int) bool) []int {
	votes := make([]int, s.Arity)
	for _, u := range f.uses[s] {
		for index := range votes {
			if test(u, index) {
				votes[index]++
			}
		}
	}
	return votes
}

// elect returns the argument with the most votes, and the later one in a tie.
func elect(votes []int) (winner finding, count int) {
	for index, n := range votes {
		if n > count {
			winner, count = finding{index: index}, n
		} else if n == count && n > 0 {
			winner = finding{index: index, rival: winner.index + 1}
		}
	}
	return winner, count
}

func (f *finder) followSteps(definitions map[string]string) {
	for _, flow := range f.flows {
		if flow.parameter == "" {
			continue
		}
		for _, name := range dependents(definitions, flow.parameter) {
			flow.clocks[name] = true
		}
		for _, atom := range flow.atoms {
			if atom.subject == subjectOf(IncmodeQuery(0).Signature()) {
				flow.mark(atom.arguments[0].text)
			}
		}
		flow.equate()
	}
	// All votes are cast before any decision passes time on.
	winners := map[subject]finding{}
	for _, s := range f.order {
		winner, count := elect(f.votes(s, func(u use, index int) bool {
			// The last argument gets the benefit of the doubt, as in busy(t,t+D).
			term := u.atom.arguments[index]
			return u.parameter != "" && u.atom.derived && (u.clocks[term.name] || index == s.Arity-1 && u.computesTime(term.text, false))
		}))
		if winner.stepped = true; count > 0 && f.isOpen(s) {
			winners[s] = winner
		}
	}
	for s, winner := range winners {
		f.decide(s, winner)
	}
}

// spread decides all that follows from the times that are known.
func (f *finder) spread() {
	for more := true; more; {
		more = f.spreadOnce(false) || f.spreadOnce(true)
	}
}

// spreadOnce decides for the last arguments that hold a time, or failing that for one other argument.
func (f *finder) spreadOnce(loosely bool) (progress bool) {
	var other subject
	var best finding
	most, seen, waiting := 0, map[subject]bool{}, f.waiting
	f.waiting = nil
	for _, s := range waiting {
		if !f.isOpen(s) || seen[s] {
			continue
		}
		seen[s] = true
		votes := f.votes(s, func(u use, index int) bool { return u.holdsTime(u.atom, index, loosely) })
		possible := f.votes(s, func(u use, index int) bool { return u.holdsTime(u.atom, index, true) })
		// Arithmetic in the last argument is enough for a tie, as in busy(S,S+D), and a tie goes to the convention.
		if winner, count := elect(votes); votes[s.Arity-1] > 0 || count > 0 && possible[s.Arity-1] >= count {
			f.decide(s, finding{index: s.Arity - 1})
			progress = true
		} else if count > most {
			other, best, most = s, winner, count
		}
		if slices.Max(possible) > 0 {
			f.waiting = append(f.waiting, s)
		}
	}
	if !progress && most > 0 {
		f.decide(other, best)
	}
	return progress || most > 0
}

// followInertia looks for rules that carry an atom along a number. That alone may as well be a
// chain in space, so a time other than the last argument also needs an exception that varies.
func (f *finder) followInertia(varying map[subject]bool) {
	carries := func(u use, index int) bool { return varying[u.atom.subject] && u.carries(index) }
	for _, s := range f.order {
		if f.isOpen(s) && s.Arity > 1 && f.votes(s, carries)[s.Arity-1] > 0 {
			f.decide(s, finding{index: s.Arity - 1})
			f.spread()
		}
	}
	for _, s := range f.order {
		if winner, count := elect(f.votes(s, func(u use, index int) bool {
			return carries(u, index) && slices.ContainsFunc(u.atoms, func(atom occurrence) bool { return atom.negated && varying[atom.subject] })
		})); count > 0 && f.isOpen(s) {
			f.decide(s, winner)
			f.spread()
		}
	}
}

func (f *finder) assumeLast(subjects []subject) {
	for _, s := range subjects {
		if f.isOpen(s) {
			f.decide(s, finding{index: s.Arity - 1, assumed: true})
			f.spread()
		}
	}
}

// noteRivals looks for an argument that holds a time as often as the chosen one, or, if that is only assumed, has inertia.
func (f *finder) noteRivals(varying map[subject]bool) {
	for s, found := range f.times.found {
		if found.stated || found.stepped {
			continue
		}
		votes := f.votes(s, func(u use, index int) bool { return u.holdsTime(u.atom, index, false) })
		own := votes[found.index]
		if found.assumed && varying[s] {
			if carried := f.votes(s, use.carries); slices.Max(carried) > carried[found.index] {
				votes, own = carried, 0
			}
		}
		votes[found.index] = 0
		if rival, count := elect(votes); count > 0 && count >= own {
			found.rival = rival.index + 1
			f.times.found[s] = found
		}
	}
}
