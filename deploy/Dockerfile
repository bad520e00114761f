# Build from the repository's root: docker build -f deploy/Dockerfile -t plimsoll:0.2.0 .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish services/Plimsoll -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
COPY deploy/plimsoll-probe /usr/local/bin/
RUN chmod 755 /usr/local/bin/plimsoll-probe && ln -s /app/Plimsoll /usr/local/bin/plimsoll && install -d -o 1654 -g 1654 /data

# The base image's unprivileged user, by number so that Kubernetes can tell that it is not root.
USER 1654:1654

# Listening beyond loopback makes Plimsoll ask for PLIMSOLL_TOKEN.
ENV PLIMSOLL_DATA=/data PLIMSOLL_URLS=http://0.0.0.0:5080
VOLUME /data
EXPOSE 5080
ENTRYPOINT ["plimsoll"]
