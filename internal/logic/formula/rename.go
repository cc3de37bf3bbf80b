package formula

// Rename returns f with the atom in slots[i] in place of that in slot i.
func (s *Store) Rename(f ID, slots []int) ID {
	done := map[ID]ID{}
	var rename func(ID) ID
	rename = func(id ID) ID {
		renamed, ok := done[id]
		if ok {
			return renamed
		}
		node := s.nodes[id]
		if node.Op == OpAtom {
			node.N = int32(slots[node.N])
		}
		for _, operand := range []*ID{&node.Left, &node.Right}[:node.Op.Arity()] {
			*operand = rename(*operand)
		}
		done[id] = s.intern(node)
		return done[id]
	}
	return rename(f)
}

// Slots returns the slots of f's atoms, each once.
func (s *Store) Slots(f ID) (slots []int) {
	seen := map[ID]bool{}
	var visit func(ID)
	visit = func(id ID) {
		if seen[id] {
			return
		}
		seen[id] = true
		node := s.nodes[id]
		if node.Op == OpAtom {
			slots = append(slots, int(node.N))
		}
		for _, operand := range []ID{node.Left, node.Right}[:node.Op.Arity()] {
			visit(operand)
		}
	}
	visit(f)
	return slots
}
