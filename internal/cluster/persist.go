package cluster

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// persist makes a request until it succeeds, fails for good or the context ends. It must be one that
// can be made twice.
func (c *Conn) persist(ctx context.Context, request func(context.Context) error) error {
	for timeout := firstTimeout; ; {
		reconnects := c.nats.Stats().Reconnects
		attempt, cancel := context.WithTimeout(ctx, timeout)
		err := request(attempt)
		if attempt.Err() != nil {
			// Perhaps it is a large object on a slow line.
			timeout *= 2
		}
		cancel()
		// What a server says as it goes down is not its last word.
		steady := c.nats.IsConnected() && c.nats.Stats().Reconnects == reconnects
		switch {
		case err == nil || steady && isLasting(err):
			return err
		case c.nats.IsClosed():
			return errors.Join(nats.ErrConnectionClosed, c.nats.LastError())
		case !pause(ctx, retryPause):
			return ctx.Err()
		case steady:
			c.complain(err)
		}
	}
}

func isLasting(err error) bool {
	const unavailable = 503
	if refusal, ok := errors.AsType[*jetstream.APIError](err); ok {
		// The consumer is missing for a moment while a client renews the queue.
		return refusal.Code != unavailable && refusal.ErrorCode != jetstream.JSErrCodeConsumerNotFound
	}
	return errors.Is(err, errJobGone) || errors.Is(err, jetstream.ErrObjectNotFound) || errors.Is(err, jetstream.ErrBucketNotFound)
}

// complain reports a passing fault, but not often.
func (c *Conn) complain(err error) {
	const quietSeconds = 10
	if now, last := time.Now().Unix(), c.lastComplaint.Load(); now-last >= quietSeconds && c.lastComplaint.CompareAndSwap(last, now) {
		c.notify(fmt.Sprintf("%s: %v", c.Address, err))
	}
}

// pause waits, and returns false if the context ends first.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return ctx.Err() == nil
	}
}
