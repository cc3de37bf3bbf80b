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
