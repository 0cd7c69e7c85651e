package source

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"golang.org/x/text/transform"
)

// MaxSize limits an input's text, after decompression. It is twenty times a very large FlatZinc
// file, and keeps the memory spent on a compression bomb under 2 GB.
const MaxSize = 1 << 30

const bufferSize = 64 << 10

// Open reads the whole file at path.
func Open(path string) (*File, error) {
	f, err := OpenRaw(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return Read(path, f)
}

// OpenRaw opens the file at path for Read or NewStream. Its error starts with the path.
func OpenRaw(path string) (*os.File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, withoutPath(err))
	}
	return f, nil
}

// Read reads all of r. The name is used in errors and to tell the format.
func Read(name string, r io.Reader) (*File, error) {
	s, err := NewStream(name, r)
	if err != nil {
		return nil, err
	}
	return s.ReadAll()
}

// Stream is an input as UTF-8 with "\n" line ends. It hands on each byte as soon as it has
// arrived, so a command that comes over a pipe can be answered before the next is sent.
type Stream struct {
	Name string
	*bufio.Reader
	// expected is the likely size of the text, or 0.
	expected int
}

// NewStream decompresses and decodes r. It waits for the first two bytes.
func NewStream(name string, r io.Reader) (*Stream, error) {
	return newStream(name, r, MaxSize)
}

func newStream(name string, r io.Reader, limit int) (*Stream, error) {
	size := regularSize(r)
	if size > int64(limit) {
		return nil, &Error{File: name, Line: 1, Column: 1, Message: tooLarge(limit).Error()}
	}
	raw, err := decompress(bufio.NewReaderSize(r, bufferSize))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, withoutPath(err))
	}
	text := transform.NewReader(fromWideUnicode(raw), &cleaner{limit: limit})
	return &Stream{Name: name, Reader: bufio.NewReaderSize(text, bufferSize), expected: int(size)}, nil
}

// ReadAll returns the rest of the stream as a File.
func (s *Stream) ReadAll() (*File, error) {
	// Text is gathered in pieces, since a growing slice would hold twice the limit at its peak.
	const largestPiece = 16 << 20
	var pieces [][]byte
	for size := s.expected + bytes.MinRead; ; size = min(2*size, largestPiece) {
		piece, err := s.fill(make([]byte, size))
		pieces = append(pieces, piece)
		if err == nil {
			continue
		}
		if err != io.EOF {
			return nil, s.errorAfter(pieces, err)
		}
		if len(pieces) > 1 {
			piece = bytes.Join(pieces, nil)
		}
		return &File{Name: s.Name, Data: piece, Format: detect(s.Name, piece)}, nil
	}
}

// fill differs from io.ReadFull in that it tells the end of the input from a cut-off archive.
func (s *Stream) fill(piece []byte) ([]byte, error) {
	for filled := 0; filled < len(piece); {
		n, err := s.Read(piece[filled:])
		filled += n
		if err != nil {
			return piece[:filled], err
		}
	}
	return piece, nil
}

func (s *Stream) errorAfter(pieces [][]byte, cause error) error {
	e := &Error{File: s.Name, Line: 1, Column: 1, Message: withoutPath(cause).Error()}
	for _, piece := range pieces {
		line, column := (&File{Data: piece}).Position(len(piece))
		if line > 1 {
			e.Column = 1
		}
		e.Line += line - 1
		e.Column += column - 1
	}
	return e
}

func regularSize(r io.Reader) int64 {
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func tooLarge(limit int) error {
	return fmt.Errorf("the input is larger than the limit of %d MiB", limit>>20)
}
