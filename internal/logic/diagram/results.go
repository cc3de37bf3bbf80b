package diagram

// results remembers a result for each node. An entry is the result plus one, or 0 if there is none.
type results []Ref

func (r results) get(f Ref) (Ref, bool) {
	if int(f) >= len(r) {
		return 0, false
	}
	return r[f] - 1, r[f] != 0
}

func (r *results) set(f, result Ref) {
	if int(f) >= len(*r) {
		grown := make(results, 2*(int(f)+1))
		copy(grown, *r)
		*r = grown
	}
	(*r)[f] = result + 1
}

// pairResults remembers a result for each pair of nodes, in a hash table with linear probing.
type pairResults struct {
	entries []pairResult
	count   int
}

// The result is kept plus one, so that a free entry is all zero.
type pairResult struct{ f, g, result Ref }

func (r *pairResults) find(f, g Ref) *pairResult {
	mask := len(r.entries) - 1
	for at := hash(f, g, 0) & mask; ; at = (at + 1) & mask {
		if e := &r.entries[at]; e.result == 0 || e.f == f && e.g == g {
			return e
		}
	}
}

func (r *pairResults) get(f, g Ref) (Ref, bool) {
	e := r.find(f, g)
	return e.result - 1, e.result != 0
}

func (r *pairResults) set(f, g, result Ref) {
	if r.count++; 3*r.count > 2*len(r.entries) {
		old := r.entries
		r.entries = make([]pairResult, 2*len(old))
		for _, e := range old {
			if e.result != 0 {
				*r.find(e.f, e.g) = e
			}
		}
	}
	*r.find(f, g) = pairResult{f, g, result + 1}
}
