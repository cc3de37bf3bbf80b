package diagram

// Copier returns a function that copies diagrams into another store, down to
// the first node that is a leaf or has a variable from limit on. Such a node
// becomes the leaf that cut names. It remembers its results.
func (s *Store) Copier(into *Store, limit int, cut func(Ref) int) func(Ref) Ref {
	var done results
	var transfer func(Ref) Ref
	transfer = func(f Ref) Ref {
		result, ok := done.get(f)
		if ok {
			return result
		}
		if n := s.nodes[f]; n.variable == leafLevel || int(n.variable) >= limit {
			result = into.Leaf(cut(f))
		} else {
			result = into.branch(n.variable, transfer(n.low), transfer(n.high))
		}
		done.set(f, result)
		return result
	}
	return transfer
}

// Relabeler returns a function that copies diagrams into another store, with new leaf values.
func (s *Store) Relabeler(into *Store, label func(value int) int) func(Ref) Ref {
	return s.Copier(into, leafLevel, func(leaf Ref) int { return label(int(s.nodes[leaf].low)) })
}
