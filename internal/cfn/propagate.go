package cfn

import (
	"context"
	"errors"
)

func (r *runner) propagate(context.Context) error {
	return errors.New("root propagation is not available yet")
}
