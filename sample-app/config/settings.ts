import { IsEmail, IsInt, Matches, Min, MinLength } from 'class-validator';
import { Setting } from 'slicewire/standard';

export class Settings {
  // With no default it is required. Production has no .env file, so there MAIL_FROM must be in the environment.
  @Setting() @IsEmail() mailFrom!: string;

  // Required too. A secret stays out of errors and logs.
  @Setting({ secret: true })
  @Matches(/^[!-~]{16,}$/, { message: '$property must be 16 or more ASCII characters, with no spaces' })
  apiToken!: string;

  @Setting({ secret: true }) @MinLength(32) sessionSecret!: string;

  /** For the links in mail and in the sitemap. */
  @Setting()
  @Matches(/^https?:\/\/[^\s?#]+$/, { message: '$property must be a URL such as https://example.com' })
  baseUrl: string = 'http://localhost:2300';

  /** How many proxies are in front of the app. With too few, all visitors share one limit on attempts to sign in. */
  @Setting() @IsInt() @Min(0) trustedProxies: number = 0;

  /** Without it, mail goes to the log. */
  @Setting({ secret: true, optional: true })
  @Matches(/^smtps?:\/\//, { message: '$property must begin with smtp:// or smtps://' })
  smtpUrl?: string;

  // With both of these, the seeds create an admin.
  @Setting({ optional: true }) @IsEmail() adminEmail?: string;
  @Setting({ secret: true, optional: true }) @MinLength(12) adminPassword?: string;
}
