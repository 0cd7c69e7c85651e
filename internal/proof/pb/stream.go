package pb

import "io"

// batch is how many bytes are written at a time.
const batch = 1 << 16

// Stream buffers the lines of a file, and keeps the first error.
type Stream struct {
	to      io.Writer
	pending []byte
	err     error
	// OnError, if set, is called at the first error.
	OnError func()
}

// NewStream returns a stream that writes to w.
func NewStream(w io.Writer) *Stream { return &Stream{to: w, pending: make([]byte, 0, 2*batch)} }

// Line returns a buffer to append to and then give to Put. Nothing else may be written in between.
func (s *Stream) Line() []byte { return s.pending }

// Put takes back the buffer of Line.
func (s *Stream) Put(line []byte) {
	if s.pending = line; len(line) >= batch {
		_ = s.Flush()
	}
}

// Flush writes what is pending, and returns the first error so far.
func (s *Stream) Flush() error {
	if s.err == nil && len(s.pending) > 0 {
		if _, s.err = s.to.Write(s.pending); s.err != nil && s.OnError != nil {
			s.OnError()
		}
	}
	s.pending = s.pending[:0]
	return s.err
}
