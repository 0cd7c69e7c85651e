package memory

import (
	"context"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestWatch(t *testing.T) {
	exceeds := func(limit uint64) (exceeded bool) {
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		Watch(ctx, limit, func() { exceeded = true })
		return exceeded
	}
	assert.False(t, exceeds(64<<20))
	held := make([]byte, 80<<20)
	assert.True(t, exceeds(64<<20))
	runtime.KeepAlive(held)
}
