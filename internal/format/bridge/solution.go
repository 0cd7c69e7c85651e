package bridge

import (
	"encoding/binary"

	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/search"
)

// solution has the values of the shown variables as arrays of this machine, which Python reads without parsing.
type solution struct {
	// Booleans has a byte for each value, and Integers has Width bytes: 1, 2, 4 or 8.
	Booleans  []byte `json:"booleans"`
	Integers  []byte `json:"integers"`
	Width     int    `json:"width"`
	Objective *int64 `json:"objective"`
}

func (s *session) describe(found search.Solution) *solution {
	if found.Values == nil {
		return nil
	}
	booleans, integers := s.shown[:s.shownBooleans], s.shown[s.shownBooleans:]
	width := widthOf(found.Values, integers)
	described := &solution{Booleans: pack(found.Values, booleans, 1), Integers: pack(found.Values, integers, width), Width: width}
	if len(found.Objectives) > 0 {
		described.Objective = &found.Objectives[0]
	}
	return described
}

// widthOf returns the bytes of the narrowest signed integer that holds the value of each variable.
func widthOf(values []int64, variables []model.Var) int {
	var magnitudes int64
	for _, v := range variables {
		magnitudes |= max(values[v], ^values[v])
	}
	width := 1
	for magnitudes>>(8*width-1) != 0 {
		width *= 2
	}
	return width
}

func pack(values []int64, variables []model.Var, width int) []byte {
	packed := make([]byte, 0, width*len(variables))
	for _, v := range variables {
		switch value := values[v]; width {
		case 1:
			packed = append(packed, byte(value))
		case 2:
			packed = binary.NativeEndian.AppendUint16(packed, uint16(value))
		case 4:
			packed = binary.NativeEndian.AppendUint32(packed, uint32(value))
		default:
			packed = binary.NativeEndian.AppendUint64(packed, uint64(value))
		}
	}
	return packed
}
