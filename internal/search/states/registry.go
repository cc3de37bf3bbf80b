package states

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"slices"

	"github.com/delingo/delingo/internal/search/transition"
)

// id is the number of a state in a registry.
type id = int32

// beforeStart is the parent of the states at time 0.
const beforeStart id = -1

// registry numbers states as they are found. It keeps each as the gaps between the fluents in which it differs
// from the first state. A state variable thus takes at most two or three bytes, however many values it has.
type registry struct {
	*task
	nodes []node
	// chunks has the packed states, each after its length.
	chunks [][]byte
	// table has an id plus one in the low half of each entry, and part of the hash in the high half.
	table []uint64
	seed  maphash.Seed

	reference transition.Bits
	packed    []byte
}

type node struct {
	place  uint32
	parent id
	// time is the earliest at which the state has been reached.
	time int32
}

const (
	chunkBits = 20
	// storeCost is mostly that of missing the processor's cache.
	storeCost = 60
)

func newRegistry(t *task) *registry {
	return &registry{table: make([]uint64, 1<<8), seed: maphash.MakeSeed(), task: t}
}

// size returns about how many bytes the states take, with those of the lists that refer to them.
func (r *registry) size() int {
	const perNode = 12 + 12
	return len(r.chunks)<<chunkBits + perNode*cap(r.nodes) + 8*len(r.table)
}

func (r *registry) pack(state transition.State, time int32) {
	if r.reference == nil {
		r.reference = slices.Clone(state.Fluents)
	}
	// Up to the first horizon that is asked for, the time is part of a state.
	packed := binary.AppendUvarint(r.packed[:0], uint64(min(int(time), r.earliest)))
	for _, monitor := range state.Monitors {
		packed = binary.AppendUvarint(packed, uint64(monitor))
	}
	last := 0
	for i, word := range state.Fluents {
		for differs := word ^ r.reference[i]; differs != 0; differs &= differs - 1 {
			fluent := i<<6 + bits.TrailingZeros64(differs)
			packed, last = binary.AppendUvarint(packed, uint64(fluent-last)), fluent
		}
	}
	r.packed, r.work = packed, r.work+storeCost+len(state.Fluents)+2*len(packed)
}

func (r *registry) bytesOf(state id) []byte {
	place := r.nodes[state].place
	data := r.chunks[place>>chunkBits][place&(1<<chunkBits-1):]
	length, header := binary.Uvarint(data)
	return data[header : header+int(length)]
}

// unpack writes a state into one of the same system.
func (r *registry) unpack(state id, into transition.State) {
	data := r.bytesOf(state)
	r.work += storeCost + 2*len(data)
	next := func() int32 {
		value, length := binary.Uvarint(data)
		data = data[length:]
		return int32(value)
	}
	next()
	for m := range into.Monitors {
		into.Monitors[m] = next()
	}
	copy(into.Fluents, r.reference)
	for fluent := int32(0); len(data) > 0; {
		fluent += next()
		into.Fluents.Flip(fluent)
	}
}

// lookUp returns the entry of the table that has a state, or else the free one for it.
func (r *registry) lookUp(state transition.State, time int32) (entry *uint64, tag uint64) {
	r.pack(state, time)
	tag = maphash.Bytes(r.seed, r.packed) >> 32
	for at := int(tag); ; at++ {
		entry = &r.table[at&(len(r.table)-1)]
		if *entry == 0 || *entry>>32 == tag && bytes.Equal(r.bytesOf(id(*entry)-1), r.packed) {
			return entry, tag
		}
	}
}

// find returns the number of a state, or -1.
func (r *registry) find(state transition.State, time int32) id {
	entry, _ := r.lookUp(state, time)
	return id(*entry) - 1
}

func (r *registry) timeAfter(parent id) int32 {
	if parent == beforeStart {
		return 0
	}
	return r.nodes[parent].time + 1
}

// add returns the number of a successor. sooner says that it is new, or that this way to it is shorter than the one known.
func (r *registry) add(state transition.State, parent id) (number id, isNew, sooner bool) {
	time := r.timeAfter(parent)
	entry, tag := r.lookUp(state, time)
	if *entry != 0 {
		known := &r.nodes[id(*entry)-1]
		if sooner = time < known.time; sooner {
			known.parent, known.time = parent, time
		}
		return id(*entry) - 1, false, sooner
	}
	last := len(r.chunks) - 1
	if needed := len(r.packed) + binary.MaxVarintLen32; last < 0 || len(r.chunks[last])+needed > 1<<chunkBits {
		// The first chunk grows, as most searches are small.
		r.chunks, last = append(r.chunks, make([]byte, 0, min(last+1, 1)<<chunkBits)), last+1
	}
	r.nodes = append(r.nodes, node{uint32(last<<chunkBits + len(r.chunks[last])), parent, time})
	r.chunks[last] = append(binary.AppendUvarint(r.chunks[last], uint64(len(r.packed))), r.packed...)
	if *entry = tag<<32 | uint64(len(r.nodes)); 3*len(r.nodes) > 2*len(r.table) {
		r.grow()
	}
	return id(len(r.nodes) - 1), true, true
}

func (r *registry) grow() {
	old := r.table
	r.table = make([]uint64, 2*len(old))
	for _, entry := range old {
		if entry == 0 {
			continue
		}
		at := int(entry >> 32)
		for r.table[at&(len(r.table)-1)] != 0 {
			at++
		}
		r.table[at&(len(r.table)-1)] = entry
	}
}
