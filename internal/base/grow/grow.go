// Package grow lengthens the engine's large slices.
package grow

// chunk is how many elements are copied at once. One copy cannot be preempted, and a long one would
// stall the collector and with it every goroutine, such as one that waits to report a cancellation.
const chunk = 1 << 16

// By adds count elements, which are zero unless the slice was longer before. It doubles the capacity,
// so that loading copies little.
func By[T any](list []T, count int) []T {
	if len(list)+count > cap(list) {
		list = move(list, max(len(list)+count, 2*cap(list)))
	}
	return list[:len(list)+count]
}

// Room returns the list with the capacity for count more elements.
func Room[T any](list []T, count int) []T { return By(list, count)[:len(list)] }

func move[T any](list []T, capacity int) []T {
	moved := make([]T, len(list), capacity)
	for at := 0; at < len(list); at += chunk {
		copy(moved[at:], list[at:min(at+chunk, len(list))])
	}
	return moved
}
