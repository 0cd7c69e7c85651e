package term

// InterruptOn has long work on the terms stop early once the channel is closed. Nil means never.
func (s *Store) InterruptOn(done <-chan struct{}) { s.done = done }

// Interrupted reports whether long work should stop.
func (s *Store) Interrupted() bool {
	select {
	case <-s.done:
		return true
	default:
		return false
	}
}
