package monitor

import (
	"fmt"
	"sync"
	"time"

	"github.com/argogo-solver/argogo/internal/search"
)

// Progress returns a search.Options.OnProgress that words the reports and passes them to show:
// none in the run's first second, and then at most one in each interval.
func (m *Monitor) Progress(interval time.Duration, show func(string)) func(search.Progress) {
	var mu sync.Mutex
	next := time.Second
	return func(p search.Progress) {
		mu.Lock()
		defer mu.Unlock()
		elapsed := time.Since(m.start)
		if elapsed < next {
			return
		}
		next = elapsed + interval
		text := fmt.Sprintf("%.0fs  %d conflicts  %d restarts", elapsed.Seconds(), p.Stats.Conflicts, p.Stats.Restarts)
		if p.Stats.Solutions > 0 {
			text += fmt.Sprintf("  %d solutions", p.Stats.Solutions)
		}
		if p.HasBest {
			text += fmt.Sprintf("  best %d  bound %d", p.Best, p.Bound)
		}
		show(text)
	}
}
