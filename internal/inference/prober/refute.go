package prober

// cases is a set of the case distinctions of a search, one bit for each depth.
type cases uint64

// A search looks at what an assumption immediately asks for, such as one of the
// shelves that a robot might be picking up. It gives up soon: longer searches
// rule out more letters, but save the solver less time than they take.
const (
	maxDepth      = 8
	workPerSearch = 10_000
	// MaxAlternatives is the length up to which a clause is worth a case for each literal.
	MaxAlternatives = 16
)

// Refute reports that a short search finds the assumptions contradictory. It branches on the
// clauses that have lost a literal since a mark.
//
// The search is DPLL with backjumping. Each literal carries the cases that it follows from. If the case l is
// refuted, "not l" follows from the other cases of that refutation; if l is not among them, they are refuted without it.
// So with the cases a, b, c and a conflict that only a and c have caused, "not c" is set, and if that fails for a
// alone, "not b" is never tried. Giving up answers false, which claims nothing.
func (p *Prober) Refute(from Mark) bool {
	defer p.retract(len(p.trail))
	p.searching = true
	defer func() { p.searching = false }()
	refuted, _ := p.branch(cursors{int(from), int(from)}, 0, *p.work-workPerSearch)
	return refuted
}

// branch also returns the cases that a refutation depends on. One that does not
// depend on the latest case holds for its alternatives too.
func (p *Prober) branch(from cursors, depth, workFloor int) (refuted bool, cause cases) {
	for this := cases(1) << depth; depth < maxDepth && *p.work > workFloor; {
		l := p.open(&from.demanding, true, workFloor)
		if l == False {
			if l = p.open(&from.any, false, workFloor); l == False {
				break
			}
		}
		start := len(p.trail)
		if p.set(l, this); p.propagate() {
			refuted, cause = p.branch(from, depth+1, workFloor)
		} else {
			refuted, cause = true, p.conflict
		}
		if p.retract(start); !refuted || cause&this == 0 {
			return refuted, cause
		}
		if p.set(l^1, cause&^this); !p.propagate() {
			return true, p.conflict
		}
	}
	return false, 0
}

// cursors are the points on the trail before which all clauses of a kind are
// satisfied. Those that demand a true atom come first: they are the real choices,
// and deciding others before them would repeat each refutation in every case.
type cursors struct{ demanding, any int }

// open returns a literal that would satisfy the earliest short clause that is not satisfied yet.
func (p *Prober) open(cursor *int, demanding bool, workFloor int) Literal {
	for ; *cursor < len(p.trail) && *p.work > workFloor; *cursor++ {
		lost := p.trail[*cursor] ^ 1
		for _, rest := range p.visibleRests(lost) {
			*p.work--
			if l := p.easiest([]term{{of: rest[0]}, {of: rest[1]}}); l != False && (l&1 == 0 || !demanding) {
				return l
			}
		}
		for _, use := range p.visibleUses(lost) {
			*p.work--
			if c := &p.inequalities[use.inequality]; c.bound == 1 && c.slack < MaxAlternatives {
				*p.work -= int(c.end-c.first) / 4
				if l := p.easiest(p.terms[c.first:c.end]); l != False && (l&1 == 0 || !demanding) {
					return l
				}
			}
		}
	}
	return False
}

// easiest returns an unset term, a negative one if it can; or False, if a term is true.
func (p *Prober) easiest(terms []term) Literal {
	found := False
	for _, t := range terms {
		if p.isTrue[t.of] {
			return False
		}
		if !p.IsFalse(t.of) && (found == False || t.of&1 > found&1) {
			found = t.of
		}
	}
	return found
}

// maxFailedSearches is how often a search of one kind may fail, if none has ever succeeded.
const maxFailedSearches = 12

// Searches counts those of one kind, such as for one letter. The zero value has made none.
type Searches struct{ failed, refuted int }

// Refute is [Prober.Refute], but gives up at once if searches of this kind only ever fail.
func (s *Searches) Refute(p *Prober, from Mark) bool {
	if (s.refuted > 0 || s.failed < maxFailedSearches) && p.Refute(from) {
		s.refuted++
		return true
	}
	s.failed++
	return false
}
