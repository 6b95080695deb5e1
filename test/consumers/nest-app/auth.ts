// @nestjs/jwt, @nestjs/passport and @nestjs/throttler
import { Body, Controller, Get, HttpCode, Injectable, Module, Post, Request } from '@nestjs/common';
import { UnauthorizedException, UseGuards } from '@nestjs/common';
import { ConfigService } from '@nestjs/config';
import { JwtModule, JwtService } from '@nestjs/jwt';
import { AuthGuard, PassportModule, PassportStrategy } from '@nestjs/passport';
import { Throttle } from '@nestjs/throttler';
import { ExtractJwt, Strategy } from 'passport-jwt';

@Injectable()
export class Members {
  has(name: string): boolean {
    return name === 'ann';
  }
}

@Injectable()
class JwtStrategy extends PassportStrategy(Strategy) {
  constructor(
    config: ConfigService,
    private readonly members: Members,
  ) {
    super({
      jwtFromRequest: ExtractJwt.fromAuthHeaderAsBearerToken(),
      secretOrKey: config.getOrThrow<string>('library.secret'),
    });
  }

  validate({ sub }: { sub: string }) {
    return this.members.has(sub) && { name: sub };
  }
}

@Injectable()
export class JwtAuthGuard extends AuthGuard('jwt') {}

@Controller('auth')
class AuthController {
  constructor(
    private readonly jwt: JwtService,
    private readonly members: Members,
  ) {}

  @Post('login')
  @HttpCode(200)
  @Throttle({ default: { limit: 2, ttl: 60_000 } })
  async login(@Body('name') name: string) {
    if (!this.members.has(name)) throw new UnauthorizedException('Not a member');
    return { token: await this.jwt.signAsync({ sub: name }) };
  }

  @Get('me')
  @UseGuards(AuthGuard('jwt'))
  me(@Request() request: { user: object }) {
    return request.user;
  }
}

@Module({
  imports: [
    PassportModule,
    JwtModule.registerAsync({
      inject: [ConfigService],
      // With no time in it, a token is the same in every run.
      useFactory: (config: ConfigService) => ({
        secret: config.getOrThrow<string>('library.secret'),
        signOptions: { noTimestamp: true },
      }),
    }),
  ],
  controllers: [AuthController],
  providers: [Members, JwtStrategy],
})
export class AuthModule {}
