import { IsDefined, Length, ValidateNested } from 'class-validator';
import { Inject, injected } from 'slicewire';
import { Action, type Request, type Response } from 'slicewire/http';
import { FormAction } from '../../../../lib/form-action';
import { isOwnPath } from '../../../../lib/own-path';
import { IsAddress, LowerCase, Trim } from '../../../../lib/rules';
import type { Authenticator } from '../../authenticator';

class Credentials {
  @Trim() @LowerCase() @IsAddress() email!: string;
  @Length(1, 200, { message: 'enter your password' }) password!: string;
}

class Params {
  @IsDefined() @ValidateNested() session!: Credentials;
}

// Unless it redirects, it renders views/sessions/new.ts, since there is no view named create.
@Action({ params: Params })
export class Create extends FormAction {
  constructor(@Inject('authenticator') private readonly authenticator: Authenticator = injected()) {
    super();
  }

  async handle({ params, session, valid }: Request<Params>, response: Response): Promise<void> {
    const userId = valid && (await this.authenticator.call(params.session.email, params.session.password));
    if (!userId) return void (response.status = 422);

    const { returnTo } = session;
    response.session = { userId };
    response.flash.notice = 'You are signed in.';
    response.redirect(isOwnPath(returnTo) ? returnTo : this.routes.path('root'), 'seeOther');
  }
}
