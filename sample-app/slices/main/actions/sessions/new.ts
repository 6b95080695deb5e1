import { Action, type Request, type Response } from 'slicewire/http';
import { isOwnPath } from '../../../../lib/own-path';

// It sets no body, so it renders views/sessions/new.ts.
@Action()
export class New {
  handle({ query: { returnTo } }: Request, response: Response): void {
    if (isOwnPath(returnTo)) response.session.returnTo = returnTo;
  }
}
