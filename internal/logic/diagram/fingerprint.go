package diagram

// Fingerprints has a hash of what each diagram of a store would be if its
// leaves were replaced by their labels. Diagrams that would be equal have the
// same one. It is many times quicker than building those diagrams.
type Fingerprints struct {
	store  *Store
	labels []int
	seed   uint64
	hashes []uint64

	// The rest serves [Fingerprints.Update], which builds it on first use.
	// The parents of a node are parents[firstParent[node]:firstParent[node+1]].
	parents     []Ref
	firstParent []int32
	leaves      []Ref
	stale       []bool
}

// Fingerprints hashes all diagrams. The caller may change labels, which is indexed by leaf value.
// Another seed gives other collisions.
func (s *Store) Fingerprints(labels []int, seed uint64) *Fingerprints {
	p := &Fingerprints{store: s, labels: labels, seed: seed, hashes: make([]uint64, len(s.nodes))}
	p.UpdateAll()
	return p
}

// Of returns a diagram's fingerprint.
func (p *Fingerprints) Of(f Ref) uint64 { return p.hashes[f] }

func scramble(h uint64) uint64 {
	h = (h ^ h>>32) * 0xd6e8feb86659fd93
	h = (h ^ h>>32) * 0xd6e8feb86659fd93
	return h ^ h>>32
}

func (p *Fingerprints) compute(n node) uint64 {
	if n.variable == leafLevel {
		// Every store has the leaves 0 and 1, whether they are used or not.
		if int(n.low) >= len(p.labels) {
			return 0
		}
		return scramble(uint64(p.labels[n.low]) + 1 + p.seed<<32)
	}
	low, high := p.hashes[n.low], p.hashes[n.high]
	if low == high {
		return low
	}
	return scramble(low*0x9e3779b97f4a7c15 + high*0xc2b2ae3d27d4eb4f + uint64(n.variable))
}

// UpdateAll takes any change of the labels into account.
func (p *Fingerprints) UpdateAll() {
	for f, n := range p.store.nodes {
		p.hashes[f] = p.compute(n)
	}
}

// Update takes new labels of some leaf values into account. It returns the
// diagrams that have such a leaf, and looks at no others.
func (p *Fingerprints) Update(values []int) (affected []Ref) {
	if p.stale == nil {
		p.findParents()
	}
	for _, value := range values {
		if leaf := p.leaves[value]; leaf != None {
			affected = append(affected, leaf)
			p.stale[leaf] = true
		}
	}
	for i := 0; i < len(affected); i++ {
		for _, parent := range p.parents[p.firstParent[affected[i]]:p.firstParent[affected[i]+1]] {
			if !p.stale[parent] {
				affected, p.stale[parent] = append(affected, parent), true
			}
		}
	}
	for _, f := range affected {
		p.refresh(f)
	}
	return affected
}

func (p *Fingerprints) refresh(f Ref) {
	if !p.stale[f] {
		return
	}
	n := p.store.nodes[f]
	if n.variable != leafLevel {
		p.refresh(n.low)
		p.refresh(n.high)
	}
	p.hashes[f], p.stale[f] = p.compute(n), false
}

func (p *Fingerprints) findParents() {
	nodes := p.store.nodes
	p.stale, p.firstParent, p.leaves = make([]bool, len(nodes)), make([]int32, len(nodes)+1), make([]Ref, len(p.labels))
	for value := range p.leaves {
		p.leaves[value] = None
	}
	for f, n := range nodes {
		if n.variable != leafLevel {
			p.firstParent[n.low]++
			p.firstParent[n.high]++
		} else if int(n.low) < len(p.leaves) {
			p.leaves[n.low] = Ref(f)
		}
	}
	// Each entry first marks the end of its node's list, which is then filled backwards.
	for f := range nodes {
		p.firstParent[f+1] += p.firstParent[f]
	}
	p.parents = make([]Ref, p.firstParent[len(nodes)])
	for f, n := range nodes {
		if n.variable != leafLevel {
			for _, child := range [...]Ref{n.low, n.high} {
				p.firstParent[child]--
				p.parents[p.firstParent[child]] = Ref(f)
			}
		}
	}
}
