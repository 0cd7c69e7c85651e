package pb

import (
	"fmt"
	"strings"
)

// Solution shows the checker a solution. If it improves, the constraint "better than this" is returned.
func (f *Formula) Solution(lits []Lit, improves bool) ID {
	f.deleteSpent()
	line := append(f.out.Line(), "sol"...)
	if improves {
		line = append(line, 'i')
	}
	for _, l := range lits {
		line = f.appendLit(append(line, ' '), l)
	}
	if f.given != nil && len(f.given.Free) > 0 {
		line = append(append(line, ' '), strings.Join(f.given.Free, " ")...)
	}
	if improves {
		return f.finish(line)
	}
	f.out.Put(append(line, ";\n"...))
	return 0
}

// Conclude ends the proof with a claim, such as "UNSAT".
func (f *Formula) Conclude(claim string) error {
	f.out.Put(fmt.Appendf(f.out.Line(), "output NONE;\nconclusion %s;\nend pseudo-Boolean proof;\n", claim))
	return f.out.Flush()
}
