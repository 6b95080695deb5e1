import { Inject } from 'slicewire';
import { Action, type Response, type Routes } from 'slicewire/http';
import { isOwnPath } from './own-path';

/** The base of the actions that a form is sent to. They run on invalid params too, to show the form again. */
@Action({ invalid: 'handle', register: false })
export class FormAction {
  @Inject('routes') protected readonly routes!: Routes;

  /** Redirects to a named route, where the layout shows the notice. */
  protected goTo(response: Response, name: string, notice: string, values?: object): never {
    response.flash.notice = notice;
    response.redirect(this.routes.path(name, values), 'seeOther');
  }

  /** Redirects to the sign-in page, which sends the visitor on to `returnTo`. */
  protected askToSignIn(response: Response, notice: string, returnTo?: string): never {
    if (isOwnPath(returnTo)) response.session.returnTo = returnTo;
    this.goTo(response, 'signIn', notice);
  }
}
