package proof

import (
	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
)

// SubtourCuts returns justify.Prover.SubtourCut for the circuit or the routes in hand.
func (l *Log) SubtourCuts() func(isInside func(node int) bool) *pb.Row {
	parts, _ := l.Scope().Parts.(*opb.Global)
	return func(isInside func(node int) bool) *pb.Row {
		l.catchUp()
		return l.SubtourCut(parts, isInside)
	}
}
