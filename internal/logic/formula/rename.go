package formula

// Rename returns f with the atom in slots[i] in place of that in slot i.
func (s *Store) Rename(f ID, slots []int) ID {
	return s.substitute(f, map[ID]ID{}, func(id ID) (slot int, ok bool) {
		if node := s.nodes[id]; node.Op == OpAtom {
			return slots[node.N], true
		}
		return 0, false
	})
}

// Unclocked returns f with an atom in place of each outermost window that measures
// the clock, and those windows. Their slots follow the given number of f's own.
func (s *Store) Unclocked(f ID, slots int) (outer ID, windows []ID) {
	outer = s.substitute(f, map[ID]ID{}, func(id ID) (slot int, ok bool) {
		if ok = s.nodes[id].Op.IsClocked(); ok {
			windows = append(windows, id)
		}
		return slots + len(windows) - 1, ok
	})
	return outer, windows
}

// substitute puts atoms in place of the subformulas that have a slot.
func (s *Store) substitute(id ID, done map[ID]ID, slotOf func(ID) (slot int, ok bool)) ID {
	if result, ok := done[id]; ok {
		return result
	}
	node := s.nodes[id]
	if slot, ok := slotOf(id); ok {
		node = Node{Op: OpAtom, N: int32(slot)}
	}
	for _, operand := range []*ID{&node.Left, &node.Right}[:node.Op.Arity()] {
		*operand = s.substitute(*operand, done, slotOf)
	}
	done[id] = s.intern(node)
	return done[id]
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
